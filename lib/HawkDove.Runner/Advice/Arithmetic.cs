using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace HawkDove.Runner;

/// <summary>Finds code that compiles, but that doesn't mean in C# what it means on paper.</summary>
internal static class Arithmetic
{
    public static IEnumerable<Remark> Traps(SemanticModel meaning) =>
        from node in meaning.SyntaxTree.GetRoot().DescendantNodes()
        let text = node.Kind() switch
        {
            SyntaxKind.DivideExpression => Division((BinaryExpressionSyntax)node, meaning),
            SyntaxKind.DivideAssignmentExpression => Halving((AssignmentExpressionSyntax)node, meaning),
            SyntaxKind.MultiplyExpression => Overflow((BinaryExpressionSyntax)node, meaning),
            SyntaxKind.ExclusiveOrExpression => Caret((BinaryExpressionSyntax)node, meaning),
            SyntaxKind.LessThanExpression => Arrow((BinaryExpressionSyntax)node),
            _ => null,
        }
        where text is not null
        select Remark.At(node, text);

    /// <summary>
    /// The base and the exponent that a reader sees beside <c>^</c>, which C# applies after * and +.
    /// </summary>
    public static (ExpressionSyntax Base, ExpressionSyntax Exponent) Beside(
        ExpressionSyntax left, ExpressionSyntax right)
    {
        if (left is BinaryExpressionSyntax before) return Beside(before.Right, right);
        if (left is PrefixUnaryExpressionSyntax sign) return Beside(sign.Operand, right);
        return right is BinaryExpressionSyntax after ? Beside(left, after.Left) : (left, right);
    }

    /// <summary>R's <c>x &lt;- 5</c>, which as a cell's last line asks whether x is less than −5.</summary>
    public static string? Arrow(BinaryExpressionSyntax comparison)
    {
        var next = comparison.OperatorToken.GetNextToken();
        var isArrow = comparison.Parent is ExpressionStatementSyntax
            && next.IsKind(SyntaxKind.MinusToken)
            && next.SpanStart == comparison.OperatorToken.Span.End;
        if (!isArrow) return null;

        var value = comparison.Right.ToString()[1..].Trim();
        return $"<- compares in C#. To name a value, write var {comparison.Left} = {value};";
    }

    private static string? Division(BinaryExpressionSyntax division, SemanticModel meaning)
    {
        if (!AreWhole(division, meaning) || !LosesAFraction(division, meaning)) return null;

        var value = ValueOf(division, meaning);
        var fault = value == ""
            ? $"{division} drops the fraction, since both sides are whole numbers."
            : $"{division} is {value}, since C# drops the fraction when it divides whole numbers.";
        return $"{fault} Write {WithPoint(division)}. If you want it dropped, write (int)({division}).";
    }

    private static bool LosesAFraction(BinaryExpressionSyntax division, SemanticModel meaning)
    {
        var numerators = TypedNumbers.Values(division.Left, meaning) ?? Constant(division.Left, meaning);
        var divisors = TypedNumbers.Values(division.Right, meaning) ?? Constant(division.Right, meaning);
        var isExact = numerators is not null && divisors is not null
            && numerators.All(top => divisors.All(bottom => bottom != 0 && top % bottom == 0));

        // A variable may have been assigned since it was declared, so only constants are sure.
        if (isExact && meaning.GetConstantValue(division).HasValue) return false;
        if (HasItsRemainder(division)) return false;
        if (IsGrowth(division, meaning)) return true;

        return Purposes.Of(division, meaning) switch
        {
            Purpose.Count => false,
            Purpose.Measure => true,
            _ => (!isExact && TypedNumbers.Values(division, meaning) is not null)
                || TypedNumbers.Decimal(division.Left) == 1
                || IsMeanOrShare(division)
                || TypedNumbers.TopOfRange(division.Left, meaning) <= TypedNumbers.Decimal(division.Right),
        };
    }

    /// <summary>Such as <c>x.Sum() / x.Length</c> or <c>hawks / (hawks + doves)</c>.</summary>
    private static bool IsMeanOrShare(BinaryExpressionSyntax division)
    {
        static string? Called(ExpressionSyntax side) =>
            (side.Bare() as InvocationExpressionSyntax)?.Callee();

        var isPart = division.Right.Bare() is BinaryExpressionSyntax sum && sum.IsKind(SyntaxKind.AddExpression)
            && sum.ChildNodes().Any(term => SyntaxFactory.AreEquivalent(term, division.Left));
        var isTally = Called(division.Left) is "Sum" or "Count" && division.Right is not LiteralExpressionSyntax;
        return isPart || isTally || Called(division.Right) is "Sum";
    }

    /// <summary>A step such as <c>N += N * (1 - N / 40)</c>, for an N that was declared with var.</summary>
    private static bool IsGrowth(BinaryExpressionSyntax division, SemanticModel meaning)
    {
        var step = division.FirstAncestorOrSelf<AssignmentExpressionSyntax>();
        return step is not null
            && step.Right.DescendantNodes().Count(node => SyntaxFactory.AreEquivalent(node, step.Left)) > 1
            && step.Right.DescendantNodesAndSelf().Any(node => node.IsKind(SyntaxKind.MultiplyExpression))
            && TypedNumbers.FirstValue(step.Left, meaning) is not null;
    }

    // In a loop, m /= 10 is how digits are counted.
    private static string? Halving(AssignmentExpressionSyntax step, SemanticModel meaning) =>
        step.Parent?.Parent is GlobalStatementSyntax
        && TypedNumbers.FirstValue(step.Left, meaning) is { } first
        && meaning.TypeOf(step.Right).IsWhole()
            ? $"{step} drops the fraction, since {step.Left} is a whole number. "
                + $"Declare it as double {step.Left} = {first};"
            : null;

    private static string? Overflow(BinaryExpressionSyntax product, SemanticModel meaning)
    {
        var isSimple = product.DescendantNodes()
            .All(node => node is IdentifierNameSyntax or LiteralExpressionSyntax);
        var isTooBig = isSimple && !HasPoint(product)
            && meaning.TypeOf(product)?.SpecialType == SpecialType.System_Int32
            && (TypedNumbers.Values(product, meaning)?.Any(value => value != (int)value) ?? false);
        return isTooBig
            ? $"{product} overflows, since whole numbers end near 2e9. Write 1.0 * {product}."
            : null;
    }

    private static long[]? Constant(ExpressionSyntax value, SemanticModel meaning) =>
        meaning.GetConstantValue(value).Value is int number ? [number] : null;

    // Who also takes k % 2 knows what k / 2 is, as in the row and the column of a grid.
    private static bool HasItsRemainder(BinaryExpressionSyntax division) =>
        division.SyntaxTree.GetRoot().DescendantNodes().OfType<BinaryExpressionSyntax>().Any(other =>
            other.IsKind(SyntaxKind.ModuloExpression)
            && SyntaxFactory.AreEquivalent(other.Left, division.Left)
            && SyntaxFactory.AreEquivalent(other.Right, division.Right));

    private static string WithPoint(BinaryExpressionSyntax division)
    {
        var sign = division.ToString()[division.Left.Span.Length..^division.Right.Span.Length];
        if (division.Left is LiteralExpressionSyntax) return $"{division.Left}.0{sign}{division.Right}";
        if (division.Right is LiteralExpressionSyntax) return $"{division.Left}{sign}{division.Right}.0";
        return $"{division.Left}{sign}(double){division.Right}";
    }

    private static string? Caret(BinaryExpressionSyntax caret, SemanticModel meaning)
    {
        if (!AreWhole(caret, meaning) || IsAmongBits(caret)) return null;

        var (root, exponent) = Beside(caret.Left, caret.Right);
        var isTyped = TypedNumbers.Values(caret.Left, meaning) is not null
            && TypedNumbers.Values(caret.Right, meaning) is not null;

        // Nobody raises to the power 1, and x ^ 1 is how a last bit is flipped.
        var isPower = (isTyped && TypedNumbers.Decimal(exponent) != 1)
            || TypedNumbers.Decimal(root) is 2 or 10
            || Purposes.Of(caret, meaning) switch
            {
                Purpose.Measure => true,
                Purpose.Open => TypedNumbers.Decimal(exponent) is 2 or 3,
                _ => false,
            };
        if (!isPower) return null;

        var value = ValueOf(caret, meaning);
        var fault = value != "" ? $"{caret} is {value}, since ^" : $"In {caret}, ^";
        return $"{fault} is not a power in C#: it compares bits. "
            + $"For {root}^{exponent} write Math.Pow({root.Bare()}, {exponent.Bare()}).";
    }

    /// <summary>The value as text, which is empty unless it is a constant.</summary>
    private static string ValueOf(ExpressionSyntax operation, SemanticModel meaning) =>
        Convert.ToString(meaning.GetConstantValue(operation).Value, CultureInfo.InvariantCulture) ?? "";

    private static bool IsAmongBits(BinaryExpressionSyntax caret)
    {
        var whole = caret.AncestorsAndSelf().TakeWhile(node => node is ExpressionSyntax).Last();
        return whole.DescendantTokens().Any(token => token.Kind() switch
        {
            SyntaxKind.AmpersandToken or SyntaxKind.BarToken or SyntaxKind.TildeToken => true,
            SyntaxKind.LessThanLessThanToken or SyntaxKind.GreaterThanGreaterThanToken => true,
            SyntaxKind.NumericLiteralToken => token.Text is ['0', 'x' or 'X' or 'b' or 'B', ..],
            _ => false,
        });
    }

    // Asking for a type compiles the statement a second time, so a number with a point answers first.
    private static bool AreWhole(BinaryExpressionSyntax operation, SemanticModel meaning) =>
        !HasPoint(operation) && meaning.TypeOf(operation).IsWhole();

    private static bool HasPoint(ExpressionSyntax value) => value.Bare() switch
    {
        LiteralExpressionSyntax literal => literal.Token.Value is double,
        BinaryExpressionSyntax operation => HasPoint(operation.Left) || HasPoint(operation.Right),
        _ => false,
    };
}
