using System.Xml.Linq;
using FleetReliability.Tracking.Storage;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Npgsql;

namespace FleetReliability.App.Access;

/// <summary>Keeps the keys behind cookies and anti-forgery tokens in the database, so that they hold on every node.</summary>
internal sealed class KeyRepository(NpgsqlDataSource database) : IXmlRepository
{
    public IReadOnlyCollection<XElement> GetAllElements()
    {
        using var command = database.CreateCommand("select xml from fleet.data_protection_key order by id");
        using var rows = command.ExecuteReader();
        var keys = new List<XElement>();
        while (rows.Read())
        {
            keys.Add(XElement.Parse(rows.GetString(0)));
        }

        return keys;
    }

    public void StoreElement(XElement element, string friendlyName)
    {
        using var connection = database.OpenConnection();
        using var command = connection.Sql("insert into fleet.data_protection_key (xml) values ($1)", element.ToString());
        command.ExecuteNonQuery();
    }
}
