using FleetReliability.Analysis;
using FleetReliability.Domain;
using FleetReliability.Domain.Settings;
using FleetReliability.Tracking.Storage;
using Npgsql;

namespace FleetReliability.Tracking.Access;

/// <summary>What a new token is to be.</summary>
/// <param name="Role">maintainer, commander, engineer or admin.</param>
/// <param name="Unit">Confines a maintainer or a commander.</param>
/// <param name="Name">Recorded as the author of its entries.</param>
/// <param name="Days">How long it works; for good if left out.</param>
public sealed record TokenRequest(string Role, string? Unit = null, string? Name = null, int? Days = null);

/// <summary>A token with its secret, which is shown this once.</summary>
public sealed record NewToken(string Token, Guid Id, string Name, Role Role, string? Unit, DateTime? ExpiresAt);

public sealed record TokenRecord(
    Guid Id, string Name, Role Role, string? Unit, DateTime CreatedAt, string CreatedBy, DateTime? ExpiresAt, DateTime? RevokedAt);

/// <summary>Bearer tokens for programs. A revoked one stays listed, since entries name it as their author.</summary>
public sealed class TokenStore(NpgsqlDataSource database, Passes passes, TimeProvider clock)
{
    private const int MaxDays = 3660;

    private DateTime Now => clock.GetUtcNow().UtcDateTime;

    public async Task<NewToken> CreateAsync(TokenRequest request, string author, CancellationToken cancellation)
    {
        var grant = Grant.Parse(request.Role, request.Unit);
        if (request.Days is < 1 or > MaxDays)
        {
            throw new InputException("days", $"must be from 1 to {MaxDays}");
        }

        var id = Guid.NewGuid();
        var name = SettingRules.OptionalName("name", request.Name) ?? $"{grant.RoleWord}-{id.ToString()[..8]}";
        var token =
            new NewToken(Secrets.New("fleet_"), id, name, grant.Role, grant.Unit, request.Days is { } days ? Now.AddDays(days) : null);
        await using var connection = await database.OpenConnectionAsync(cancellation);
        await connection.Sql(
            "insert into fleet.token values ($1, $2, $3, $4, $5, $6, $7, $8)",
            id, Secrets.Hash(token.Token), name, grant.RoleWord, grant.Unit, Now, author, token.ExpiresAt).ExecuteAsync(cancellation);
        return token;
    }

    /// <summary>Newest first.</summary>
    public async Task<List<TokenRecord>> ListAsync(CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        return await connection.Sql("select * from fleet.token order by created_at desc, id").ListAsync(Read, cancellation);
    }

    /// <summary>Safe to repeat.</summary>
    public async Task<TokenRecord> RevokeAsync(string idOrName, CancellationToken cancellation)
    {
        var wanted = idOrName.Trim();
        var matches = (await ListAsync(cancellation))
            .FindAll(token => Names.Same(token.Id.ToString(), wanted) || Names.Same(token.Name, wanted));
        var id = matches.FindAll(token => token.RevokedAt is null) switch
        {
            [var only] => only.Id,
            [] => matches.FirstOrDefault()?.Id ?? throw new NotFoundException($"There is no token '{wanted}'."),
            _ => throw new ConflictException($"Several tokens are named '{wanted}'. Give the id of the one to revoke."),
        };

        await using var connection = await database.OpenConnectionAsync(cancellation);
        var revoked =
            await connection.Sql("update fleet.token set revoked_at = coalesce(revoked_at, $2) where id = $1 returning *", id, Now)
                .SingleAsync(Read, cancellation);
        passes.Forget();
        return revoked;
    }

    private static TokenRecord Read(NpgsqlDataReader row)
    {
        var (role, unit) = Grant.Read(row);
        return new TokenRecord(
            (Guid)row["id"],
            (string)row["name"],
            role,
            unit,
            (DateTime)row["created_at"],
            (string)row["created_by"],
            row["expires_at"] as DateTime?,
            row["revoked_at"] as DateTime?);
    }
}
