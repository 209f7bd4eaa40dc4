using FleetReliability.Domain.Events;
using FleetReliability.Domain.Fleets;
using FleetReliability.Domain.Laws;
using FleetReliability.Tracking.Log;

namespace FleetReliability.Tracking.Laws;

/// <summary>A subject's law after a change. <paramref name="InForce"/> is null when it has none.</summary>
public sealed record LawReceipt(long Position, PublishedLaw? InForce);

/// <summary>Publishes laws of any kind, and rolls them back. Each change is an event, and the consumer follows it.</summary>
public sealed class LawPublisher(CatalogStore store)
{
    /// <summary>Safe to repeat: the law in force is not published again from the same data.</summary>
    public Task<LawReceipt> PublishAsync(
        LawSubject subject, LawForm form, LawData? data, string? note, string author, CancellationToken cancellation) => ChangeAsync(
        subject,
        book => InForce(book, subject) is { } law && law.Form == form && AreSame(law.Data, data) ? null : book.Publish(subject, form, data, note),
        author,
        cancellation);

    /// <inheritdoc cref="LawBook.RollBack"/>
    public Task<LawReceipt> RollBackAsync(LawSubject subject, int? version, string? note, string author, CancellationToken cancellation) =>
        ChangeAsync(subject, book => book.RollBack(subject, version, note), author, cancellation);

    private static PublishedLaw? InForce(LawBook book, LawSubject subject) => book.InForce.FirstOrDefault(law => law.Subject == subject.Checked());

    /// <summary>The first publication itself moved the log's position.</summary>
    private static bool AreSame(LawData? first, LawData? second) => first is null ? second is null : first with { Position = second?.Position ?? 0 } == second;

    private async Task<LawReceipt> ChangeAsync(
        LawSubject subject, Func<LawBook, CatalogEvent?> decide, string author, CancellationToken cancellation)
    {
        var receipt = await store.AppendAsync(catalog => decide(new LawBook(catalog)), author, cancellation);
        var events = (await store.ReadAsync(cancellation)).Events.Where(logged => logged.Position <= receipt.Position);
        return new(receipt.Position, InForce(new LawBook(new Catalog(events)), subject));
    }
}
