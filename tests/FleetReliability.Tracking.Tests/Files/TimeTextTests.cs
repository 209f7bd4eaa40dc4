using FleetReliability.Tracking.Files;

namespace FleetReliability.Tracking.Tests.Files;

public sealed class TimeTextTests : FileTest
{
    private static readonly NodaTime.DateTimeZone Berlin = TimeText.Zone("europe/berlin", "zone");

    [Theory]
    [InlineData("2025-01-14", "2025-01-13 23:00")]
    [InlineData("2025-07-14 08:30", "2025-07-14 06:30")]
    [InlineData("2025-07-14T08:30:00.123456789Z", "2025-07-14 08:30:00.1234567")]
    [InlineData("2025-07-14T08:30:00+05:30", "2025-07-14 03:00")]
    [InlineData("20250714T083000-0100", "2025-07-14 09:30")]
    [InlineData("2025-07-14T24:00Z", "2025-07-15 00:00")]
    [InlineData("2025-03-30 02:30", "2025-03-30 01:30")]
    [InlineData("2025-10-26 02:30", "2025-10-26 00:30")]
    public void A_time_is_read_as_utc(string text, string expected)
    {
        var time = TimeText.Parse(text, Berlin, "--from");

        Assert.Equal((Utc(expected), DateTimeKind.Utc), (time, time.Kind));
    }

    [Theory]
    [InlineData("")]
    [InlineData("yesterday")]
    [InlineData("03/04/2025")]
    [InlineData("2025-02-29")]
    [InlineData("2025-02-01 24:01")]
    [InlineData("2025-02-01 10:60")]
    [InlineData("2025-02-01 10:00 EST")]
    [InlineData("2025-02-01T10:00+15:00")]
    [InlineData("9999-12-31T23:00-10:00")]
    [InlineData("2025-02-01\uFFFE")]
    public void Anything_else_is_refused_by_its_place(string text) => AssertRefused(() => TimeText.Parse(text, Berlin, "--from"), "--from");

    [Fact]
    public void An_unknown_zone_is_answered_with_the_nearest() => AssertRefused(() => TimeText.Zone("Berlin", "timeZone"), "Europe/Berlin");
}
