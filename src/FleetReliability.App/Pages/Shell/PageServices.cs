using System.Globalization;
using FleetReliability.App.Pages.Parts;
using Microsoft.Extensions.Localization;
using MudBlazor.Services;

namespace FleetReliability.App.Pages.Shell;

/// <summary>Adds the pages to the web server.</summary>
internal static class PageServices
{
    public static void AddPages(this WebApplicationBuilder builder)
    {
        // A build finds its files through a manifest beside the program. A published copy has none, and holds them in wwwroot.
        builder.WebHost.UseStaticWebAssets();
        builder.Services.AddRazorComponents().AddInteractiveServerComponents();
        builder.Services.AddCascadingAuthenticationState();
        builder.Services.AddMudServices();
        builder.Services.AddSingleton<IStringLocalizer<Text>, Text>();
        builder.Services.AddScoped<Formats>();
        builder.Services.AddResponseCompression(compression =>
        {
            // Only scripts and styles, which hold no secret that their compressed length could give away.
            compression.MimeTypes = ["text/javascript", "text/css"];
            compression.EnableForHttps = true;
        });
    }

    /// <summary>Scripts and styles are the same for everyone and the sign-in page needs them, so this goes before authorization.</summary>
    public static void UsePageFiles(this WebApplication app)
    {
        app.UseResponseCompression();
        app.UseStaticFiles(new StaticFileOptions { OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "no-cache" });
        app.UseRequestLocalization(languages =>
        {
            languages.DefaultRequestCulture = new(CultureInfo.InvariantCulture, CultureInfo.GetCultureInfo("en"));
            languages.SupportedCultures = [CultureInfo.InvariantCulture];
            languages.SupportedUICultures = [CultureInfo.GetCultureInfo("en"), .. Text.Translations()];
        });
    }

    public static RazorComponentsEndpointConventionBuilder MapPages(this WebApplication app) =>
        app.MapRazorComponents<Document>().AddInteractiveServerRenderMode();
}
