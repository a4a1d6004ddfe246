namespace Halfspace.Files;

/// <summary>
/// Comments by which a written file reads back as the same model where it had to be spelled another way for other programs.
/// A reader that skips them gets an equivalent model. Stored files hold these words, so they never change.
/// </summary>
internal static class Remarks
{
    /// <summary>Followed by the name of a column, fixed at 1, whose cost is the objective's constant.</summary>
    public static ReadOnlySpan<byte> ConstantColumn => "Halfspace: the objective's constant is the cost of "u8;

    /// <summary>Stands between the two LP rows that make one range.</summary>
    public static ReadOnlySpan<byte> UpperSide => "Halfspace: the next row is the upper side of the last"u8;

    /// <summary>Stands before an LP row that is there because some readers demand one.</summary>
    public static ReadOnlySpan<byte> Placeholder => "Halfspace: the next row is a placeholder"u8;
}
