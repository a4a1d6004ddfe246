namespace Halfspace.Algebra;

/// <summary>
/// Adds two expressions in constant time: by extending one in place, by copying if they are short, or by sharing them.
/// The body of an <see cref="Expr"/> is all of it but its scale and its constant.
/// </summary>
internal static class Addition
{
    public static Expr Add(in Expr left, in Expr right) =>
        right.Constant == 0 ? AddBodies(left, right, left) : AddWithConstant(left, right);

    private static Expr AddWithConstant(in Expr left, in Expr right)
    {
        if (left.Constant == 0)
            return AddBodies(left, right, right);
        var constant = left.RoundedConstant + right.RoundedConstant;
        return double.IsNaN(constant.Value)
            ? throw Numbers.OppositeInfinities()
            : AddBodies(left, right, new Expr(null, 0, 0, constant));
    }

    /// <summary>The sum of two bodies, with the constant of a third expression.</summary>
    private static Expr AddBodies(in Expr left, in Expr right, in Expr constant)
    {
        // The step of a summing loop comes first.
        if (right.IsVariable && left.AsSum is { } sum && left.Scale == 1 && sum.Owner == right.Body
            && sum.Claim(left.Extent, 1) is { IsEmpty: false } room)
        {
            room[0] = new Term(right.Extent, right.Scale);
            return constant.WithBody(sum, left.Extent + 1, 1);
        }

        return right.IsConstant ? constant.WithBody(left.Body, left.Extent, left.Scale)
            : left.IsConstant ? constant.WithBody(right.Body, right.Extent, right.Scale)
            : Join(left, right, constant);
    }

    private static Expr Join(in Expr left, in Expr right, in Expr constant)
    {
        var owner = VariableTable.Common(left.Owner, right.Owner)!;
        var leftLength = left.CopyLength;
        var rightLength = right.CopyLength;
        if (rightLength > 0 && TryExtend(left, right, constant, out var extended))
            return extended;
        if (leftLength > 0 && TryExtend(right, left, constant, out extended))
            return extended;

        var count = leftLength + rightLength;
        var terms = count == 0 ? [] : new Term[count + SumNode.RoomToGrow];
        if (leftLength > 0)
            left.CopyTo(terms);
        if (rightLength > 0)
            right.CopyTo(terms.AsSpan(leftLength));
        Expr[]? parts = count == 0 ? [left, right] : leftLength == 0 ? [left] : rightLength == 0 ? [right] : null;
        return constant.WithBody(new SumNode(owner, left.BodyShape | right.BodyShape, parts, terms, count), count, 1);
    }

    private static bool TryExtend(in Expr longer, in Expr shorter, in Expr constant, out Expr extended)
    {
        extended = default;
        if (longer.AsSum is not { } sum || longer.Scale != 1
            || sum.Claim(longer.Extent, shorter.CopyLength) is not { IsEmpty: false } room)
        {
            return false;
        }

        shorter.CopyTo(room);
        extended = constant.WithBody(sum, longer.Extent + room.Length, 1);
        return true;
    }
}
