namespace HawkDove.Dynamics;

/// <summary>A small immutable matrix of expressions, such as a Jacobian or a payoff matrix.</summary>
public sealed class ExprMatrix : ILatex
{
    private readonly Expr[][] rows;

    /// <summary>A matrix from its rows.</summary>
    public ExprMatrix(params Expr[][] rows)
    {
        if (rows.Length == 0 || rows[0].Length == 0 || rows.Any(row => row.Length != rows[0].Length))
            throw new InputException("A matrix needs at least one entry, and rows of equal length.");
        this.rows = [.. rows.Select(row => row.ToArray())];
    }

    /// <summary>The number of rows.</summary>
    public int Rows => rows.Length;

    /// <summary>The number of columns.</summary>
    public int Columns => rows[0].Length;

    /// <summary>An entry; indices start at 0.</summary>
    public Expr this[int row, int column] => rows[row][column];

    /// <summary>The sum of the diagonal.</summary>
    public Expr Trace => Algebra.Total(Enumerable.Range(0, Order).Select(i => rows[i][i]));

    /// <summary>The determinant, by cofactors: for at most 8 rows.</summary>
    public Expr Determinant => Order <= 8 ? Minor([.. Enumerable.Range(0, Order)]) : throw new InputException("A symbolic determinant is limited to 8 rows.");

    private int Order => Rows == Columns ? Rows : throw new InputException($"The matrix is {Rows} by {Columns}, not square.");

    /// <summary>Makes the substitutions in every entry.</summary>
    public ExprMatrix Replace(params (Expr Part, Expr Replacement)[] changes) => new([.. rows.Select(row => Graph.Replace(row, changes))]);

    /// <inheritdoc/>
    public string ToLatex() => @"\begin{pmatrix} "
        + string.Join(@" \\[2ex] ", rows.Select(row => string.Join(" & ", row.Select(entry => @"\displaystyle " + entry.ToLatex())))) + @" \end{pmatrix}";

    private Expr Minor(int[] columns) => columns.Length == 0 ? 1 : Algebra.Total(columns.Select((column, i) =>
        (i % 2 == 0 ? 1 : -1) * rows[^columns.Length][column] * Minor([.. columns.Where(other => other != column)])));
}
