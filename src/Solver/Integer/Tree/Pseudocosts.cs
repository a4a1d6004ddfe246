namespace Halfspace.Solver.Integer;

/// <summary>
/// The branching history of each column and direction: its pseudocost (objective gain per unit of change), its
/// inferences (bounds that propagation deduced) and its cutoff rate (how often the child was pruned at once). A
/// direction that was never tried has the mean of all.
/// </summary>
internal sealed class Pseudocosts(int columnCount)
{
    // Hybrid branching (Achterberg and Berthold, 2009): cutoffs and inferences break ties, as on models whose objective
    // hardly moves.
    private const double CutoffWeight = 1e-2;
    private const double InferenceWeight = 1e-4;

    // In a product, a side that gains nothing counts as this share of the mean, so that the other side still matters.
    private const double MinShare = 1e-4;

    private readonly History[] history = new History[2 * columnCount];
    private History total;

    /// <summary>A copy for a program that has only these columns.</summary>
    public Pseudocosts For(int[] columns)
    {
        var copy = new Pseudocosts(columns.Length) { total = total };
        for (var k = 0; k < columns.Length; k++)
            Array.Copy(history, 2 * columns[k], copy.history, 2 * k, 2);
        return copy;
    }

    /// <summary>Takes the history of another search of the same program.</summary>
    public void CopyFrom(Pseudocosts other)
    {
        other.history.CopyTo(history, 0);
        total = other.total;
    }

    /// <summary>Adds what another search has recorded since it took a copy.</summary>
    public void AddNews(Pseudocosts other, Pseudocosts since)
    {
        for (var k = 0; k < history.Length; k++)
            history[k].AddNews(other.history[k], since.history[k]);
        total.AddNews(other.total, since.total);
    }

    public void RecordGain(BoundChange branch, double value, double gain)
    {
        var perUnit = Math.Max(gain, 0) / Math.Abs(branch.Value - value);
        Of(branch).Gain.Add(perUnit);
        total.Gain.Add(perUnit);
    }

    public void RecordOutcome(BoundChange branch, int inferences, bool isPruned)
    {
        Of(branch).Add(inferences, isPruned);
        total.Add(inferences, isPruned);
    }

    /// <summary>How often the less tried direction of a column was tried.</summary>
    public long Trials(int column) =>
        Math.Min(history[2 * column].Cutoffs.Count, history[(2 * column) + 1].Cutoffs.Count);

    public double Gain(Fractional candidate, bool up)
    {
        var fraction = Integrality.Fraction(candidate.Value);
        return (up ? 1 - fraction : fraction) * history[(2 * candidate.Column) + (up ? 1 : 0)].Gain.Or(
            total.Gain.Or(0));
    }

    public double Score(Fractional candidate) =>
        Score(candidate.Column, Gain(candidate, up: false), Gain(candidate, up: true));

    public double Score(int column, double downGain, double upGain)
    {
        ref var down = ref history[2 * column];
        ref var up = ref history[(2 * column) + 1];
        return Product(downGain, upGain, total.Gain)
            + (CutoffWeight * Product(down.Cutoffs.Or(0), up.Cutoffs.Or(0), total.Cutoffs))
            + (InferenceWeight * Product(down.Inferences.Or(0), up.Inferences.Or(0), total.Inferences));
    }

    // Between 0 and 1, whatever the units.
    private static double Product(double down, double up, Mean overall)
    {
        var mean = overall.Or(0);
        var product = mean > 0 ? Math.Max(down / mean, MinShare) * Math.Max(up / mean, MinShare) : 0;
        return product / (1 + product);
    }

    private ref History Of(BoundChange branch) => ref history[(2 * branch.Column) + (branch.IsUpper ? 0 : 1)];

    private struct History
    {
        public Mean Gain;
        public Mean Inferences;
        public Mean Cutoffs;

        public void Add(int inferences, bool isPruned)
        {
            Inferences.Add(inferences);
            Cutoffs.Add(isPruned ? 1 : 0);
        }

        public void AddNews(in History other, in History since)
        {
            Gain.AddNews(other.Gain, since.Gain);
            Inferences.AddNews(other.Inferences, since.Inferences);
            Cutoffs.AddNews(other.Cutoffs, since.Cutoffs);
        }
    }

    private struct Mean
    {
        private double mean;

        public long Count { get; private set; }

        public void Add(double sample) => mean += (sample - mean) / ++Count;

        public void AddNews(Mean other, Mean since)
        {
            var added = other.Count - since.Count;
            if (added == 0)
                return;
            var sum = Math.Max(0, (other.mean * other.Count) - (since.mean * since.Count));
            Count += added;
            mean += (sum - (added * mean)) / Count;
        }

        public readonly double Or(double fallback) => Count > 0 ? mean : fallback;
    }
}
