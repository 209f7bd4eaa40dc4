using FleetReliability.Analysis;
using FleetReliability.Domain;
using FleetReliability.Domain.Settings;
using FleetReliability.Tracking.Storage;
using Npgsql;

namespace FleetReliability.Tracking.Access;

public sealed record User(Guid Id, string Name, Role Role, string? Unit, bool HasPassword, DateTime CreatedAt);

/// <summary>The people who can sign in. Changing or removing one ends their sessions, and the last admin cannot be lost.</summary>
public sealed class UserStore(NpgsqlDataSource database, Passes passes, TimeProvider clock)
{
    private static readonly string[] ReservedEndings = ["(token)", "(command line)"];

    public async Task<List<User>> ListAsync(CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        return await connection.Sql("select * from fleet.account order by key").ListAsync(Read, cancellation);
    }

    public async Task<User> GetAsync(string name, CancellationToken cancellation) =>
        await FindAsync(name, cancellation) ?? throw new NotFoundException($"There is no user '{name}'.");

    public async Task<User?> FindAsync(string name, CancellationToken cancellation)
    {
        var key = Names.Key(SettingRules.Name("name", name));
        await using var connection = await database.OpenConnectionAsync(cancellation);
        return (await connection.Sql("select * from fleet.account where key = $1", key).ListAsync(Read, cancellation)).SingleOrDefault();
    }

    /// <summary>A new user has no password: they sign in by a link and then choose one.</summary>
    public async Task<User> AddAsync(string name, Grant grant, CancellationToken cancellation) =>
        await TryAddAsync(name, grant, cancellation) ?? throw new ConflictException($"There is already a user '{name.Trim()}'.");

    /// <summary>The user of that name as they are, or else a new one.</summary>
    public async Task<User> EnsureAsync(string name, Grant grant, CancellationToken cancellation) =>
        await TryAddAsync(name, grant, cancellation) ?? await GetAsync(name, cancellation);

    public async Task<User> ChangeAsync(string name, Grant grant, CancellationToken cancellation)
    {
        var user = await GetAsync(name, cancellation);
        if (new Grant(user.Role, user.Unit) != grant)
        {
            await KeepingAnAdminAsync(
                user,
                connection => connection.Sql(
                    """
                    with signed_out as (delete from fleet.session where account = $1)
                    update fleet.account set role = $2, unit = $3 where id = $1
                    """,
                    user.Id, grant.RoleWord, grant.Unit),
                cancellation);
        }

        return user with { Role = grant.Role, Unit = grant.Unit };
    }

    public async Task<User> RemoveAsync(string name, CancellationToken cancellation)
    {
        var user = await GetAsync(name, cancellation);
        await KeepingAnAdminAsync(user, connection => connection.Sql("delete from fleet.account where id = $1", user.Id), cancellation);
        return user;
    }

    private async Task<User?> TryAddAsync(string name, Grant grant, CancellationToken cancellation)
    {
        name = SettingRules.Name("name", name);
        if (name.Contains('/', StringComparison.Ordinal) || name.All(letter => letter == '.'))
        {
            throw new InputException("name", "cannot hold a '/' or be only dots");
        }

        if (ReservedEndings.FirstOrDefault(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase)) is { } reserved)
        {
            throw new InputException("name", $"cannot end in '{reserved}', which marks an author who is not a user");
        }

        await using var connection = await database.OpenConnectionAsync(cancellation);
        var added = await connection.Sql(
            "insert into fleet.account values ($1, $2, $3, $4, $5, null, $6) on conflict (key) do nothing returning *",
            Guid.NewGuid(), Names.Key(name), name, grant.RoleWord, grant.Unit, clock.GetUtcNow().UtcDateTime).ListAsync(Read, cancellation);
        return added.SingleOrDefault();
    }

    private async Task KeepingAnAdminAsync(User user, Func<NpgsqlConnection, NpgsqlCommand> change, CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        var admins = await connection.Sql("select id from fleet.account where role = 'admin' order by id for update")
            .ListAsync(row => row.GetGuid(0), cancellation);
        if (admins is [var last] && last == user.Id)
        {
            throw new ConflictException($"{user.Name} is the only admin. Make another user an admin first.");
        }

        await change(connection).ExecuteAsync(cancellation);
        await transaction.CommitAsync(cancellation);
        passes.Forget();
    }

    private static User Read(NpgsqlDataReader row)
    {
        var (role, unit) = Grant.Read(row);
        return new User((Guid)row["id"], (string)row["name"], role, unit, row["password_hash"] is string, (DateTime)row["created_at"]);
    }
}
