using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace FleetReliability.Tracking.Access;

/// <summary>Random secrets of 256 bits. They cannot be guessed, so a fast hash is enough to keep them out of the database.</summary>
internal static class Secrets
{
    public static string New(string prefix) => prefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    public static byte[] Hash(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));
}
