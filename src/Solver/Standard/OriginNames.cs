namespace Halfspace.Solver.Standard;

/// <summary>Names the columns and rows of a strict form after the columns and rows that they come from.</summary>
internal static class OriginNames
{
    public static string Name(this ColumnOrigin origin, Func<int, string> column, Func<int, string> row) =>
        (origin.IsFromRow ? row : column)(origin.Source) + origin.Kind switch
        {
            StandardColumnKind.Variable => "",
            StandardColumnKind.Shifted => "_shifted",
            StandardColumnKind.Mirrored => "_mirrored",
            StandardColumnKind.PositivePart => "_pos",
            StandardColumnKind.NegativePart => "_neg",
            StandardColumnKind.Surplus => "_surplus",
            _ => "_slack",
        };

    public static string Name(this RowOrigin origin, Func<int, string> column, Func<int, string> row) => origin.Kind switch
    {
        StandardRowKind.Bound => column(origin.Source) + "_bound",
        StandardRowKind.Range => row(origin.Source) + "_range",
        _ => row(origin.Source),
    };
}
