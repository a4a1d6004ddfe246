namespace Halfspace.Solver.Cholesky;

internal enum Side : byte
{
    Left,
    Right,
    Separator,
}

/// <summary>
/// A vertex separator and its refinement (Fiduccia and Mattheyses, 1982). A pass moves separator vertices to
/// one side, best first, each pulling its neighbours on the other side into the separator; it goes on through losses
/// for a while and then returns to the best state that it saw.
/// </summary>
internal sealed class Separator
{
    private const double LargestSideShare = 0.65;
    private const int MostPasses = 16;
    private const int MostFruitlessMoves = 300;

    private readonly Graph graph;
    private readonly int[] weights;
    private readonly int[] sideWeights = new int[3];
    private readonly int heaviestSide;

    // For a separator vertex, how much heavier moving it would make the separator.
    private readonly int[] loss;
    private readonly VertexHeap queue;
    private readonly List<(int Vertex, Side From)> history = [];
    private int ticket;
    private InterruptionPoller poller;

    public Separator(WeightedGraph weighted, Side[] sides, IWorkContext context)
    {
        graph = weighted.Pattern;
        weights = weighted.VertexWeights;
        Sides = sides;
        poller = new InterruptionPoller(context);
        heaviestSide = (int)(LargestSideShare * weighted.TotalWeight);
        loss = new int[sides.Length];
        queue = new VertexHeap(sides.Length);
        for (var v = 0; v < sides.Length; v++)
            sideWeights[(int)sides[v]] += weights[v];
    }

    public Side[] Sides { get; }

    public int Weight => sideWeights[(int)Side.Separator];

    private int Imbalance => Math.Abs(sideWeights[(int)Side.Left] - sideWeights[(int)Side.Right]);

    public void Improve()
    {
        var (to, from) = sideWeights[(int)Side.Left] < sideWeights[(int)Side.Right]
            ? (Side.Left, Side.Right)
            : (Side.Right, Side.Left);
        for (int pass = 0, failures = 0; pass < MostPasses && failures < 2; pass++)
        {
            var before = Weight;
            Pass(to, from);
            failures = Weight < before ? 0 : failures + 1;
            (to, from) = (from, to);
        }
    }

    private void Pass(Side to, Side from)
    {
        queue.Clear();
        history.Clear();
        ticket = int.MaxValue;
        for (var v = 0; v < Sides.Length; v++)
        {
            if (Sides[v] == Side.Separator)
                Enqueue(v, WeightBeside(v, from) - weights[v]);
        }

        var patience = Math.Min(3 * queue.Count, MostFruitlessMoves);
        var bestWeight = Weight;
        var bestImbalance = Imbalance;
        var bestLength = 0;
        var fruitless = 0;
        while (fruitless <= patience && queue.Count > 0)
        {
            var vertex = queue.TakeLeast();
            if (sideWeights[(int)to] + weights[vertex] > heaviestSide)
                break;
            Move(vertex, to, from);
            fruitless++;
            if (Weight < bestWeight || (Weight == bestWeight && Imbalance < bestImbalance))
            {
                bestWeight = Weight;
                bestImbalance = Imbalance;
                bestLength = history.Count;
                fruitless = 0;
            }
        }

        for (var k = history.Count - 1; k >= bestLength; k--)
            Put(history[k].Vertex, history[k].From);
    }

    private void Move(int vertex, Side to, Side from)
    {
        history.Add((vertex, Side.Separator));
        Put(vertex, to);
        foreach (var pulled in graph.Neighbours(vertex))
        {
            if (Sides[pulled] != from)
                continue;
            history.Add((pulled, from));
            Put(pulled, Side.Separator);
            var beside = 0;
            poller.Spend(graph.Degree(pulled));
            foreach (var neighbour in graph.Neighbours(pulled))
            {
                if (Sides[neighbour] == from)
                    beside += weights[neighbour];
                else if (Sides[neighbour] == Side.Separator)
                    Enqueue(neighbour, loss[neighbour] - weights[pulled]);
            }

            Enqueue(pulled, beside - weights[pulled]);
        }
    }

    private int WeightBeside(int vertex, Side side)
    {
        var sum = 0;
        poller.Spend(graph.Degree(vertex));
        foreach (var neighbour in graph.Neighbours(vertex))
            sum += Sides[neighbour] == side ? weights[neighbour] : 0;
        return sum;
    }

    // Among equal losses the newest goes first, which keeps a pass working on one spot.
    private void Enqueue(int vertex, int newLoss)
    {
        loss[vertex] = newLoss;
        queue.Offer(vertex, ((long)newLoss << 32) + ticket--);
    }

    private void Put(int vertex, Side side)
    {
        sideWeights[(int)Sides[vertex]] -= weights[vertex];
        sideWeights[(int)side] += weights[vertex];
        Sides[vertex] = side;
    }
}
