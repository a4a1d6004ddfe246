using System.Diagnostics;

namespace Halfspace.Solver.Integer;

/// <summary>
/// The local domain: the bounds of the columns at the current node, with a trail to undo changes. Activity-based bound
/// propagation (Savelsbergh, 1994) narrows them: in a'x ≤ b, no term can exceed its least value by more than the slack,
/// which is b minus the least value of a'x.
/// </summary>
/// <remarks>
/// Running slacks only choose the rows to look at: each deduction comes from a fresh sum. A derived bound is relaxed by
/// the row's rounding error and tolerance, divided by the coefficient. So a later row that magnifies the bound of a
/// continuous column magnifies that margin too.
/// </remarks>
internal sealed class Domain
{
    /// <summary>What a unit of <see cref="Work"/> takes on the clock <see cref="MipState.Work"/>.</summary>
    public const long WorkPerVisit = 5;

    // A weaker deduction is always valid, so a row counts as violated only beyond this, however small the user's
    // tolerance.
    private const double MinTolerance = 1e-6;

    // Each term adds this share to the rounding error of a row's sum.
    private const double RoundingPerTerm = 1.2e-16;

    // Terms whose rounding error could move a bound by more than this are not trusted to be exact integers.
    private const double MaxErrorOfExact = 1e-9;

    // A wide range must shrink by this share, or two rows could narrow each other in endless small steps.
    private const double MinImprovement = 0.05;
    private const double WideRange = 1000;

    // Deduced bounds beyond this would only harm the arithmetic.
    private const double LargestBound = 1e9;

    private readonly DebugSolution? debugSolution;
    private readonly double feasibilityTolerance;
    private readonly Watcher[][] watchers;
    private readonly int[] watcherCount;
    private readonly IndicatorPropagator? indicators;
    private readonly Queue<int> pending = new();
    private Row[] rows = new Row[16];
    private int rowCount;
    private bool isEmpty;

    /// <param name="lp">The program.</param>
    /// <param name="feasibilityTolerance">How far a solution may miss a row.</param>
    public Domain(BoundedLp lp, double feasibilityTolerance = 1e-7)
    {
        this.feasibilityTolerance = feasibilityTolerance;
        RowTolerance = Math.Max(MinTolerance, feasibilityTolerance);
        Lower = [.. lp.ColumnLower];
        Upper = [.. lp.ColumnUpper];
        IsInteger = lp.IsInteger!;
        Trail = new Trail(lp.ColumnCount);
        debugSolution = lp.DebugSolution;
        indicators = lp.Indicators is null ? null : new IndicatorPropagator(lp.Indicators, this);
        watchers = new Watcher[2 * lp.ColumnCount][];
        watcherCount = new int[watchers.Length];
        Array.Fill(watchers, []);
        var byRow = lp.Matrix.Transposed;
        for (var i = 0; i < lp.RowCount; i++)
        {
            var columns = byRow.Indices(i).ToArray();
            var values = byRow.Values(i).ToArray();
            if (double.IsFinite(lp.RowUpper[i]))
                Add(new Inequality(columns, values, lp.RowUpper[i]));
            if (double.IsFinite(lp.RowLower[i]))
                Add(new Inequality(columns, Array.ConvertAll(values, value => -value), -lp.RowLower[i]));
        }
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public bool[] IsInteger { get; }

    /// <summary>A row counts as violated only beyond this, plus the rounding error of its terms.</summary>
    public double RowTolerance { get; }

    /// <summary>The entries visited so far: a clock that does not depend on the machine.</summary>
    public long Work { get; private set; }

    /// <summary>The number of changes in force. Take it after a propagation that succeeded, to backtrack to.</summary>
    public int Mark => Trail.Count;

    public Trail Trail { get; }

    /// <summary>After a propagation that failed: the row that could not be met, or −1 when bounds crossed.</summary>
    public int ViolatedRow { get; private set; } = -1;

    /// <summary>The number of conflict constraints. They come after all other rows, and may be deleted.</summary>
    public int LearnedCount { get; private set; }

    /// <summary>The debug solution, if there is one and it lies within the current bounds.</summary>
    public DebugSolution? DebugSolution => debugSolution?.IsWithin(Lower, Upper) == true ? debugSolution : null;

    /// <summary>The change at a position on the trail.</summary>
    public BoundChange this[int position] => Trail[position].Change;

    public Inequality RowAt(int row) => rows[row].Inequality;

    public bool IsFixed(int column) => Lower[column] == Upper[column];

    public bool IsBinary(int column) => IsInteger[column] && Upper[column] - Lower[column] == 1;

    /// <summary>
    /// The program with the integer columns' current bounds. Other columns keep theirs, which the rows imply, unless
    /// now fixed.
    /// </summary>
    public BoundedLp Restrict(BoundedLp lp)
    {
        double[] lower = [.. lp.ColumnLower], upper = [.. lp.ColumnUpper];
        for (var j = 0; j < lower.Length; j++)
        {
            if (IsInteger[j] || IsFixed(j))
            {
                lower[j] = Lower[j];
                upper[j] = Upper[j];
            }
        }

        return lp with { ColumnLower = lower, ColumnUpper = upper };
    }

    /// <summary>Adds a row that holds everywhere, and returns its number.</summary>
    public int Add(Inequality inequality)
    {
        if (rowCount == rows.Length)
            Array.Resize(ref rows, 2 * rowCount);
        ref var row = ref rows[rowCount];
        row = new Row { Inequality = inequality, LastUse = Work };
        for (var k = 0; k < inequality.Length; k++)
        {
            var j = inequality.Columns[k];
            var value = inequality.Values[k];
            var side = new BoundChange(j, value < 0, 0).Side;
            if (watcherCount[side] == watchers[side].Length)
                Array.Resize(ref watchers[side], Math.Max(4, 2 * watcherCount[side]));
            watchers[side][watcherCount[side]++] = new Watcher(rowCount, value);
            row.WidestTerm = double.MaxNative(row.WidestTerm, Math.Abs(value) * RootRange(j));
        }

        Enqueue(rowCount);
        return rowCount++;
    }

    public void Learn(Inequality inequality)
    {
        CheckRow("conflict analysis", inequality);
        Add(inequality);
        LearnedCount++;
    }

    /// <summary>At the root: drops the learned rows except the most recently used.</summary>
    public void Forget(int keep)
    {
        Debug.Assert(Mark == Trail.RootCount, "Rows are renumbered, so no local step may have one as its reason.");
        Propagate();
        var kept = rows[(rowCount - LearnedCount)..rowCount].OrderByDescending(row => row.LastUse).Take(keep).ToArray();
        rowCount -= LearnedCount;
        LearnedCount = 0;
        for (var side = 0; side < watchers.Length; side++)
        {
            while (watcherCount[side] > 0 && watchers[side][watcherCount[side] - 1].Row >= rowCount)
                watcherCount[side]--;
        }

        foreach (var row in kept)
        {
            Learn(row.Inequality);
            rows[rowCount - 1].LastUse = row.LastUse;
        }
    }

    public void SetRightSide(int row, double rightSide)
    {
        rows[row].Inequality = RowAt(row) with { RightSide = rightSide };
        CheckRow("the root's reduced costs", RowAt(row));
        Enqueue(row);
    }

    /// <summary>Checks a locally deduced bound against the debug solution.</summary>
    public void CheckDeduction(string step, BoundChange change) => DebugSolution?.CheckBounds(
        step,
        change.Column,
        change.IsUpper ? double.NegativeInfinity : change.Value,
        change.IsUpper ? change.Value : double.PositiveInfinity);

    /// <summary>Checks the pruning of the current node against the debug solution.</summary>
    public void CheckPruning(string step) => DebugSolution?.Fail(step, $"its node was pruned");

    /// <summary>Checks a globally valid row against the debug solution.</summary>
    public void CheckRow(string step, Inequality row) =>
        debugSolution?.CheckRow(step, row.Columns, row.Values, double.NegativeInfinity, row.RightSide);

    /// <summary>Makes a change and propagates it. False when no point is left; then backtrack.</summary>
    public bool Impose(BoundChange change)
    {
        Tighten(change);
        return Propagate();
    }

    public bool Fix(int column, double value)
    {
        Tighten(new BoundChange(column, false, value));
        return Impose(new BoundChange(column, true, value));
    }

    /// <summary>
    /// Makes a change, unless the bound is that tight already, and leaves its consequences to <see cref="Propagate"/>.
    /// </summary>
    public void Tighten(BoundChange change) => Tighten(change, reason: -1);

    /// <summary>False when no point is left.</summary>
    public bool Propagate()
    {
        var budget = 1000 + (10 * rowCount);
        do
        {
            for (; pending.TryDequeue(out var i); budget--)
            {
                rows[i].IsPending = false;
                if (!isEmpty && budget > 0)
                    PropagateRow(i);
            }
        }
        while (!isEmpty && indicators?.Propagate() == true);

        return !isEmpty;
    }

    public void Backtrack(int mark)
    {
        Debug.Assert(mark <= Trail.Count, "A mark is void once the trail has been cut below it.");
        while (Trail.Count > mark)
        {
            var step = Trail.Pop();
            Move(step.Change with { Value = step.Before }, wakesRows: false);
        }

        indicators?.Backtrack(mark);
        isEmpty = false;
        ViolatedRow = -1;
    }

    private double RootRange(int j) => Trail.RootCount < 0
        ? Upper[j] - Lower[j]
        : Trail.Before(Trail.RootCount, new(j, true, Upper[j])).Value
            - Trail.Before(Trail.RootCount, new(j, false, Lower[j])).Value;

    private void Tighten(BoundChange change, int reason)
    {
        var (j, isUpper, value) = change;
        if (isUpper ? value >= Upper[j] : value <= Lower[j])
            return;
        if (isUpper ? value < Lower[j] : value > Upper[j])
        {
            isEmpty = true;
            return;
        }

        Debug.Assert(!IsInteger[j] || value == Math.Floor(value), "An integer column has integral bounds.");
        Trail.Push(change, isUpper ? Upper[j] : Lower[j], reason);
        Move(change, wakesRows: true);
    }

    private void Enqueue(int row)
    {
        if (!rows[row].IsPending)
            pending.Enqueue(row);
        rows[row].IsPending = true;
    }

    private void Move(BoundChange change, bool wakesRows)
    {
        var value = change.Value;
        var side = change.Side;
        ref var bound = ref (change.IsUpper ? Upper : Lower)[change.Column];
        var wasFinite = double.IsFinite(bound);
        var isFinite = double.IsFinite(value);
        var shift = (isFinite ? value : 0) - (wasFinite ? bound : 0);
        var infiniteTerms = (wasFinite ? 1 : 0) - (isFinite ? 1 : 0);
        bound = value;
        Debug.Assert(Lower[change.Column] <= Upper[change.Column], "Bounds never cross, even in an empty domain.");
        Work += watcherCount[side];
        foreach (var (i, coefficient) in watchers[side].AsSpan(0, watcherCount[side]))
        {
            ref var row = ref rows.At(i);
            row.Slack -= coefficient * shift;
            row.InfiniteTerms += infiniteTerms;
            if (wakesRows && row.Slack < row.WidestTerm && row.InfiniteTerms <= 1)
                Enqueue(i);
        }
    }

    private void PropagateRow(int i)
    {
        ref var row = ref rows[i];
        var (columns, values, rightSide) = row.Inequality;
        var lower = Lower;
        var upper = Upper;
        double slack = rightSide, size = Math.Abs(rightSide), widestTerm = 0;
        int infiniteTerms = 0, infiniteAt = 0;
        var isIntegral = double.IsInteger(rightSide);
        for (var k = 0; k < columns.Length; k++)
        {
            var atLower = values.At(k) * lower.At(columns[k]);
            var atUpper = values.At(k) * upper.At(columns[k]);
            var least = double.MinNative(atLower, atUpper);
            if (least == double.NegativeInfinity)
            {
                infiniteTerms++;
                infiniteAt = k;
                continue;
            }

            slack -= least;
            size += Math.Abs(least);
            widestTerm = double.MaxNative(widestTerm, Math.Abs(atUpper - atLower));
            isIntegral &= least == Math.Floor(least);
        }

        Work += columns.Length;
        row.Slack = slack;
        row.InfiniteTerms = infiniteTerms;
        if (infiniteTerms > 1 || (infiniteTerms == 0 && slack >= widestTerm))
            return;
        var error = (Tolerance.SumError + (RoundingPerTerm * columns.Length)) * size;
        if (infiniteTerms == 1)
        {
            DeduceBound(i, columns[infiniteAt], values[infiniteAt], slack, 0, error, isIntegral);
            return;
        }

        if (slack < -RowTolerance - error)
        {
            CheckPruning("propagation");
            isEmpty = true;
            ViolatedRow = i;
            row.LastUse = Work;
        }

        slack = Math.Max(slack, 0);
        for (var k = 0; k < columns.Length && !isEmpty; k++)
        {
            var j = columns[k];
            var value = values.At(k);
            if (Math.Abs(value) * (upper.At(j) - lower.At(j)) > slack)
                DeduceBound(i, j, value, slack, value > 0 ? lower[j] : upper[j], error, isIntegral);
        }
    }

    // Imposes coefficient × (x − origin) ≤ slack. It works on sign × x, for which that is an upper bound.
    private void DeduceBound(
        int row, int j, double coefficient, double slack, double origin, double error, bool isIntegral)
    {
        var sign = Math.Sign(coefficient);
        var size = Math.Abs(coefficient);
        var (least, most) = sign > 0 ? (Lower[j], Upper[j]) : (-Upper[j], -Lower[j]);
        var limit = (sign * origin) + (slack / size);

        // A whole limit from whole terms is exact, and needs no margin: x ≤ 100y fixes x at 0 when y is 0.
        if (IsInteger[j])
            limit = Math.Floor(limit + ((error + RowTolerance) / size));
        else if (!(isIntegral && double.IsInteger(limit) && error <= MaxErrorOfExact * size))
            limit += (error + feasibilityTolerance) / size;
        var range = most - least;
        var enough = IsInteger[j] && range <= WideRange
            ? 0
            : MinTolerance + (MinImprovement * (double.IsFinite(range) ? range : Math.Abs(limit)));
        if (limit > least && !(most - limit > enough && Math.Abs(limit) <= LargestBound))
            return;
        rows[row].LastUse = Work;
        var change = new BoundChange(j, sign > 0, (sign * Math.Max(limit, least)) + 0.0);
        CheckDeduction("propagation", change);
        Tighten(change, row);
    }

    private readonly record struct Watcher(int Row, double Coefficient);

    private struct Row
    {
        public Inequality Inequality;
        public long LastUse;

        /// <summary>Sums the finite terms; <see cref="InfiniteTerms"/> counts the others.</summary>
        public double Slack;

        /// <summary>The widest range of a term. With more slack than this, the row implies nothing.</summary>
        public double WidestTerm;
        public int InfiniteTerms;
        public bool IsPending;
    }
}
