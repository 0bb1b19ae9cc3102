using static HawkDove.Tests.FastModels;

namespace HawkDove.Tests;

/// <summary>Where the algebra stops, each piece of advice leads to the right answer.</summary>
public class AdviceTests
{
    private static readonly Symbol prize = Positive("v"), hawks = State("x", 0.3), w = Positive("w");
    private static readonly Symbol cost = Parameter("C", 3), mutation = Parameter("mu", 1e-4);

    private static readonly Model Mutating = new()
    {
        [hawks] = (hawks * (1 - hawks) * (prize - cost * hawks) + mutation * (1 - 2 * hawks)) / eps,
        [prize] = 1 - prize * (1 + hawks),
    };

    [Fact]
    public void MutationCanBeNeglectedOrTheCompleteModelSolved()
    {
        Refused(() => Mutating.Aggregate(eps), "C*x^3 - (C + v)*x^2 + ", "a cubic", ".Replace(mu, 0)",
            "complete model");

        // Without mutation x = v/3, and so v² + 3v = 3.
        var expected = (Math.Sqrt(21) - 3) / 2;
        var reduced = Mutating.Replace(mutation, 0).Aggregate(eps).Model;
        Assert.Equal(expected, reduced.Equilibria().Single(e => e.IsStable)[prize], 1e-9);
        Assert.Equal(expected, Mutating.Equilibria().Single(e => e.IsStable)[prize], 1e-3);
    }

    [Fact]
    public void ARootIsInLowestTerms()
    {
        var complete = new Model { [w] = w * (w * (1 - w / cost) - prize / 2) / eps, [prize] = w - 1 };

        Says(complete.Aggregate(eps).ToMarkdown(), @"\frac{C + \sqrt{C^{2} - 2 C v}}{2}");
    }

    [Fact]
    public void AParameterOfTheHighestPowerIsNotOffered()
    {
        var complete = new Model { [w] = (prize - w - cost * w * w * w) / eps, [prize] = 1 - w };

        var message = Assert.Throws<InputException>(() => complete.Aggregate(eps)).Message;
        Assert.DoesNotContain("Replace", message, StringComparison.Ordinal);
    }

    [Fact]
    public void GompertzsEquilibriumIsAcceptedFromTheReader()
    {
        var complete = new Model
        {
            [w] = w * (Log(cost / w) - prize) / eps,
            [prize] = prize * (w - 1),
        };

        Refused(() => complete.Aggregate(eps), "(w, formula)");
        var reduced = complete.Aggregate(eps, (w, cost * Exp(-prize))).Model;
        Assert.Equal(Math.Log(3), reduced.Equilibria().Single(e => e.IsStable)[prize], 1e-9);
    }
}
