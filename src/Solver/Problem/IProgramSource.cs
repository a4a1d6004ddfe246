namespace Halfspace.Solver;

/// <summary>The model that a program was made from, through which iterates are reported in the user's terms.</summary>
internal interface IProgramSource
{
    /// <summary>How many columns, from the first, are the user's variables.</summary>
    int VariableCount { get; }

    /// <summary>How many rows, from the first, are the user's constraints.</summary>
    int ConstraintCount { get; }

    string ColumnName(int column);

    string RowName(int row);
}
