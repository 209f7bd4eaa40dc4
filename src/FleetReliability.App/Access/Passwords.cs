using System.Text;
using System.Threading.RateLimiting;
using FleetReliability.Analysis;
using FleetReliability.Domain;
using FleetReliability.Domain.Entries;
using FleetReliability.Tracking.Access;
using Microsoft.AspNetCore.Identity;

namespace FleetReliability.App.Access;

/// <summary>Sets and checks passwords with ASP.NET Core's hasher, and limits how often each name can be tried.</summary>
internal sealed class Passwords(UserStore users, SessionStore sessions) : IDisposable
{
    public const int MinLength = 12;
    public const int MaxLength = 200;
    public const int TriesPerMinute = 10;

    private static readonly PasswordHasher<string> Hasher = new();

    /// <summary>Checked in place of a missing hash, so that the time taken does not tell which names exist.</summary>
    private static readonly Lazy<string> Decoy = new(() => Hash(Guid.NewGuid().ToString()));

    private readonly PartitionedRateLimiter<string> _tries = PartitionedRateLimiter.Create<string, string>(name =>
        RateLimitPartition.GetFixedWindowLimiter(name, _ => new() { PermitLimit = TriesPerMinute, Window = TimeSpan.FromMinutes(1) }));

    /// <summary>The hash to store for a new password, or a refusal.</summary>
    public static string NewHash(string password) => password.Length is < MinLength or > MaxLength || string.IsNullOrWhiteSpace(password)
        ? throw new InputException("password", $"must have from {MinLength} to {MaxLength} characters; a few words make a good one")
        : Hash(password);

    /// <returns>A new session; null when the name or the password is wrong.</returns>
    public async Task<Pass?> SignInAsync(string name, string password, CancellationToken cancellation)
    {
        if (string.IsNullOrWhiteSpace(name) || name.Length > EntryRules.MaxNameLength || name.Any(char.IsControl))
        {
            return null;
        }

        CountTry(name);
        var user = await users.FindAsync(name, cancellation);
        var hash = await sessions.PasswordHashAsync(user?.Id ?? Guid.Empty, cancellation);
        return Matches(hash, password) && user is not null ? await sessions.BeginAsync(user.Id, byLink: false, cancellation) : null;
    }

    /// <summary>Not when the user has none yet, or has just come by a link because they forgot it.</summary>
    public async Task<bool> NeedsCurrentAsync(Pass pass, CancellationToken cancellation) =>
        await sessions.PasswordHashAsync(AccountOf(pass), cancellation) is not null
            && !await sessions.CameByFreshLinkAsync(pass.Id, cancellation);

    /// <summary>Signs the user out everywhere else.</summary>
    public async Task ChangeAsync(Pass pass, string current, string chosen, CancellationToken cancellation)
    {
        if (await NeedsCurrentAsync(pass, cancellation))
        {
            CountTry(pass.Name);
            if (!Matches(await sessions.PasswordHashAsync(AccountOf(pass), cancellation), current))
            {
                throw new InputException("The current password is wrong.");
            }
        }

        await sessions.SetPasswordHashAsync(AccountOf(pass), NewHash(chosen), pass.Id, cancellation);
    }

    public void Dispose() => _tries.Dispose();

    private static Guid AccountOf(Pass pass) => pass.Account ?? throw new ForbiddenException("A token has no password.");

    // Keyboards differ in how they compose accented letters.
    private static string Hash(string password) => Hasher.HashPassword("", password.Normalize(NormalizationForm.FormKC));

    private static bool Matches(string? hash, string password) =>
        Hasher.VerifyHashedPassword("", hash ?? Decoy.Value, password.Normalize(NormalizationForm.FormKC))
            != PasswordVerificationResult.Failed
        && hash is not null;

    private void CountTry(string name)
    {
        using var lease = _tries.AttemptAcquire(Names.Key(name));
        if (!lease.IsAcquired)
        {
            throw new TooManyTriesException();
        }
    }
}

internal sealed class TooManyTriesException() : InputException(
    "There have been too many tries with this name. Wait a minute, then try again.");
