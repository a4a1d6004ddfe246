namespace Halfspace;

/// <summary>What a column x′ ≥ 0 of a standard form stands for.</summary>
public enum StandardColumnKind
{
    /// <summary>A variable whose lower bound is 0: x = x′.</summary>
    Variable,

    /// <summary>A variable with another lower bound: x = lower + x′.</summary>
    Shifted,

    /// <summary>A variable with only an upper bound: x = upper − x′.</summary>
    Mirrored,

    /// <summary>The first of the two parts of a free variable, x = x⁺ − x⁻.</summary>
    PositivePart,

    /// <summary>The second of the two parts of a free variable, x = x⁺ − x⁻.</summary>
    NegativePart,

    /// <summary>How far a constraint is below its upper bound.</summary>
    Slack,

    /// <summary>How far a constraint is above its lower bound.</summary>
    Surplus,

    /// <summary>How far a variable with two bounds is below the upper one.</summary>
    BoundSlack,

    /// <summary>How far a constraint with two bounds is below the upper one.</summary>
    RangeSlack,
}

/// <summary>What an equation of a standard form stands for.</summary>
public enum StandardRowKind
{
    /// <summary>A constraint, with its slack or surplus unless it is an equation.</summary>
    Constraint,

    /// <summary>The upper bound of a variable with two bounds.</summary>
    Bound,

    /// <summary>The upper bound of a constraint with two bounds.</summary>
    Range,
}
