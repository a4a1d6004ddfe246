namespace Halfspace.Algebra;

/// <summary>
/// Many residuals in one array. A residual is the Abs of a short affine expression, of which a fit has one for each
/// observation; kept as objects, they would cost the collector more than all other work on them. Each is a header,
/// which holds its length, its norm and its constant, followed by its terms. Threads may add at the same time.
/// </summary>
internal sealed class ResidualBlock : Node
{
    public const int MostTerms = 256;

    private const int LargestBlock = 1 << 15;
    private const int NormBits = 8;

    private readonly Term[] entries;
    private readonly long firstSerial;
    private int used;

    private ResidualBlock(VariableTable owner, int length)
        : base(owner, Shape.Convex | Shape.Positive)
    {
        entries = GC.AllocateUninitializedArray<Term>(length);
        firstSerial = owner.TakeAtomSerials(length);
    }

    /// <summary>Stores the Abs of an expression that is a list of at most <see cref="MostTerms"/> terms.</summary>
    public static AtomHandle Add(in Expr argument, Norm norm)
    {
        var owner = argument.Owner!;
        var length = argument.PlainLength;
        var size = length + 1;
        var block = owner.OpenResidualBlock;
        var end = block is null ? 0 : Interlocked.Add(ref block.used, size);
        if (block is null || end > block.entries.Length)
        {
            // Should two threads each open a block, both serve.
            var capacity = Math.Clamp(2 * (block?.entries.Length ?? 0), 4 * size, LargestBlock);
            owner.OpenResidualBlock = block = new ResidualBlock(owner, capacity) { used = end = size };
        }

        var start = end - size;
        block.entries[start] = new Term((length << NormBits) | (int)norm, argument.Constant);
        argument.CopyTo(block.entries.AsSpan(start + 1, length));
        return new AtomHandle(block, start);
    }

    public ReadOnlySpan<Term> TermsAt(int start) => new(entries, start + 1, entries[start].Index >> NormBits);

    public double ConstantAt(int start) => entries[start].Coefficient;

    public Norm NormAt(int start) => (Norm)(byte)entries[start].Index;

    public long SerialAt(int start) => firstSerial + start;
}
