using System.Net;
using System.Net.Sockets;

namespace FleetReliability.Testing;

public static class Loopback
{
    /// <summary>Below the range that the system gives to outgoing connections, so a server finds its port free when it restarts.</summary>
    public static int FreePort()
    {
        while (true)
        {
            var port = Random.Shared.Next(15_000, 32_000);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException taken) when (taken.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // Draw another.
            }
        }
    }
}
