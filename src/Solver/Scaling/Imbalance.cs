namespace Halfspace.Solver.Scaling;

/// <summary>Measures, in binary digits, how far a scaling leaves a program's numbers from a moderate size.</summary>
internal static class Imbalance
{
    // Beyond this, a small entry is as good as zero, so more digits do no more harm.
    private const int MostDigits = 24;

    // How far from 1 a bound or cost, and a scale factor, may be without a penalty. A larger factor is seldom right.
    private const int FreeDigits = 10;
    private const int FreeDigitsOfFactor = 44;

    public static long Of(BoundedLp lp, Scaler scaler)
    {
        var matrix = lp.Matrix;
        var sum = 0L;
        var rowExponents = Array.ConvertAll(scaler.Row, Exponent);
        for (var j = 0; j < lp.ColumnCount; j++)
        {
            var columnExponent = Exponent(scaler.Column[j]);
            for (int p = matrix.Start[j], end = matrix.Start[j + 1]; p < end; p++)
            {
                var exponent = Exponent(matrix.Value[p]) + rowExponents[matrix.Index[p]] + columnExponent;
                sum += Math.Abs(Math.Max(exponent, -MostDigits));
            }

            sum += Digits(lp.Cost[j] * scaler.Column[j] * scaler.Objective)
                + Digits(scaler.Column[j], FreeDigitsOfFactor);
            sum += Digits(lp.ColumnLower[j] / scaler.Column[j]) + Digits(lp.ColumnUpper[j] / scaler.Column[j]);
        }

        for (var i = 0; i < lp.RowCount; i++)
        {
            sum += Digits(lp.RowLower[i] * scaler.Row[i]) + Digits(lp.RowUpper[i] * scaler.Row[i])
                + Digits(scaler.Row[i], FreeDigitsOfFactor);
        }

        return sum;
    }

    private static int Digits(double number, int free = FreeDigits) =>
        double.IsNormal(number) ? Math.Max(0, Math.Abs(Exponent(number)) - free) : 0;

    private static int Exponent(double number) => ((int)(BitConverter.DoubleToInt64Bits(number) >> 52) & 0x7FF) - 1023;
}
