using HawkDove.Dynamics;

namespace HawkDove.Models;

/// <summary>
/// Values spread evenly over the decades, for a search that no range should set the scale of.
/// </summary>
internal static class Ladder
{
    /// <summary>
    /// The values ±ratio^k strictly between two numbers, in order. If zero lies between them, the
    /// smallest is this share of the largest.
    /// </summary>
    public static IEnumerable<double> Between(double low, double high, double ratio, double depth)
    {
        var largest = Math.Max(-low, high);
        var smallest = low > 0 ? low : high < 0 ? -high : depth * largest;
        var sizes = new List<double>();
        for (var size = Math.Pow(ratio, Math.Floor(Math.Log(largest, ratio))); size > smallest; size /= ratio)
            sizes.Add(size);
        return sizes.Concat(Dense.Times(-1, [.. sizes])).Where(value => low < value && value < high).Order();
    }
}
