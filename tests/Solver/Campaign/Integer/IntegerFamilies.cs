namespace Halfspace.Solver.RandomModels;

/// <summary>The kinds of integer model in the campaign.</summary>
internal enum IntegerFamily
{
    WholeNumbers,
    WideRange,
    Money,
    LargeValues,
    BigM,
    HugeBounds,
    FreeIntegers,
    TightEquations,
    RepeatedRows,
    WideCosts,
    Conversions,
    FixedCharge,
    LotSizing,
    Knapsacks,
    Scheduling,
    Medium,
    Chains,
    Indicators,
    HardIndicators,
    Lazy,
    HardLazy,
    LazyIndicators,
    LazyContinuous,
    HugeM,
    Networks,
    Conflicts,
    LazyNetworks,
    IndicatorConflicts,
    Packing,
}

/// <summary>Draws the models of each family.</summary>
internal static class IntegerFamilies
{
    public static IntegerFamily[] All { get; } = Enum.GetValues<IntegerFamily>();

    /// <summary>The family of a seed when none is asked for: they take turns. HugeM is run by name.</summary>
    public static IntegerFamily Of(int seed) => All[seed % (int)IntegerFamily.HugeM];

    public static DecimalModel Draw(IntegerFamily family, Random random) => family switch
    {
        IntegerFamily.BigM => StructuredModels.BigM(random),
        IntegerFamily.Conversions => StructuredModels.Conversions(random),
        IntegerFamily.FixedCharge => StructuredModels.FixedCharge(random),
        IntegerFamily.LotSizing => StructuredModels.LotSizing(random),
        IntegerFamily.Knapsacks => StructuredModels.Knapsacks(random),
        IntegerFamily.Packing => PackingModels.Draw(random),
        IntegerFamily.Scheduling => StructuredModels.Scheduling(random),
        IntegerFamily.Networks => GraphModels.Network(random),
        IntegerFamily.Conflicts => GraphModels.Conflicts(random),
        IntegerFamily.LazyNetworks => ImplicitModels.WithLazyRows(GraphModels.Network(random), random),
        IntegerFamily.IndicatorConflicts => ImplicitModels.WithIndicators(GraphModels.Conflicts(random), random),
        IntegerFamily.Indicators => ImplicitModels.WithIndicators(Plain(random), random),
        IntegerFamily.HardIndicators => ImplicitModels.WithIndicators(Hard(random), random),
        IntegerFamily.Lazy => ImplicitModels.WithLazyRows(Plain(random), random),
        IntegerFamily.HardLazy => ImplicitModels.WithLazyRows(Hard(random), random),
        IntegerFamily.LazyIndicators => ImplicitModels.WithLazyRows(Draw(IntegerFamily.Indicators, random), random),
        IntegerFamily.LazyContinuous =>
            ImplicitModels.WithLazyRows(ImplicitModels.WithoutIntegers(Plain(random)), random),
        IntegerFamily.HugeM => StructuredModels.HugeM(random),
        _ => Anchored(family).Draw(random),
    };

    public static decimal PowerOfTen(this Random random, int least, int most) =>
        (decimal)Math.Pow(10, random.Next(least, most + 1));

    private static DecimalModel Plain(Random random) => new AnchoredModels(Digit)
    {
        Columns = (2, 8),
        Rows = (2, 7),
        IntegerShare = random.Pick(0, 0.3, 0.8),
        OpenShare = random.Pick(0, 0.15, 0.5),
        EquationShare = 0.15,
    }.Draw(random);

    // A model of any family that has neither indicators nor lazy rows.
    private static DecimalModel Hard(Random random) => Draw(All[random.Next((int)IntegerFamily.Indicators)], random);

    private static AnchoredModels Anchored(IntegerFamily family) => family switch
    {
        IntegerFamily.WholeNumbers => new(Whole),
        IntegerFamily.WideRange => new(random => Digit(random) * (random.Chance(0.5) ? 1 : random.PowerOfTen(-10, 6))),
        IntegerFamily.Money => new(Money) { Cost = random => Money(random) * random.Pick(-1, 1) },
        IntegerFamily.LargeValues => new(random => random.Pick(Digit(random), random.Next(1, 1000) / 100m))
        {
            LowerBound = random => random.Next((int)random.PowerOfTen(3, 8)) * random.Pick(1, 1, -1),
        },
        IntegerFamily.HugeBounds => new(Digit)
        {
            OpenShare = 0.5,
            FarBound = random => random.Pick(1e9m, int.MaxValue, 1e12m, 1e15m, 1e18m, long.MaxValue + 1m),
        },
        IntegerFamily.FreeIntegers => new(Digit) { OpenShare = 0.6, IntegerShare = 0.8, Columns = (2, 4) },
        IntegerFamily.TightEquations => new(random => random.Pick(Whole(random), Money(random), Digit(random) / 10))
        {
            EquationShare = 0.9,
        },
        IntegerFamily.RepeatedRows => new(random => random.Pick(Whole(random), Money(random))) { RepeatShare = 0.6 },
        IntegerFamily.WideCosts => new(Digit) { Cost = random => random.Next(-9, 10) * random.PowerOfTen(-4, 8) },

        // Short equations that determine one column from the last, so that errors multiply.
        IntegerFamily.Chains => new(random => random.Pick(Whole(random), Money(random), Digit(random) / 1000))
        {
            Columns = (4, 8),
            Rows = (3, 7),
            LongestRow = 3,
            IntegerShare = 0.4,
            BinaryShare = 0.4,
            EquationShare = 0.6,
            Denominator = 100,
        },
        _ => new(random => random.Chance(0.7) ? Digit(random) : random.Pick(Whole(random), Money(random)))
        {
            Columns = (10, 25),
            Rows = (5, 12),
            IntegerShare = 0.8,
            BinaryShare = 0.7,
            EquationShare = 0.15,
            OpenShare = 0.05,
        },
    };

    private static decimal Digit(Random random) => random.Next(1, 10);

    private static decimal Whole(Random random) =>
        random.Chance(0.5) ? Digit(random) : random.Next(1, (int)random.PowerOfTen(3, 7));

    private static decimal Money(Random random) => random.Next(1, (int)random.PowerOfTen(3, 8)) / 100m;
}
