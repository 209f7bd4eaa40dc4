using FleetReliability.Analysis;
using FleetReliability.App.Pages.Ets;
using FleetReliability.Domain.Ets;
using FleetReliability.Tracking.Ets;

namespace FleetReliability.App.Tests.Ets;

public class SheetDraftTests
{
    [Fact]
    public void A_field_that_is_set_and_cleared_leaves_the_sheet_as_it_was()
    {
        var draft = new SheetDraft(TruckLog.Sheet) { ["evacuation.couplings.rigid"] = "0.5" };
        Assert.Equal(0.5, draft.ToSheet().Evacuation?.Couplings?.Rigid);

        draft["evacuation.couplings.rigid"] = " ";

        Assert.Equal(SheetJson.Write(TruckLog.Sheet), SheetJson.Write(draft.ToSheet()));
    }

    [Fact]
    public void The_trials_keep_one_chance_for_each_assembly()
    {
        var draft = new SheetDraft(new DataSheet { DamageRepair = new([new("lid"), new("core")], [[0.1, 0.2]]) });

        draft.AddRow(SheetDraft.Assemblies);
        draft.AddRow(SheetDraft.Trials);
        draft["damageRepair.assemblies[2].name"] = "7";
        draft["damageRepair.assemblies[1].behind"] = "7; pump, left;";
        draft["damageRepair.trials[1][2]"] = "0.9";
        draft.RemoveRow(SheetDraft.Assemblies, 0);

        var repair = draft.ToSheet().DamageRepair!;
        Assert.Equal(["7", "pump, left"], repair.Assemblies![0].Behind);
        Assert.Equal([[0.2, 0], [0, 0.9]], repair.Trials);
    }

    [Theory]
    [InlineData("use.lifeKm", "1,200")]
    [InlineData("use.maintenance[0].hours", "NaN")]
    [InlineData("windowDays", "1.5")]
    public void What_is_not_a_number_is_refused_at_its_field(string path, string text)
    {
        var draft = new SheetDraft(TruckLog.Sheet) { [path] = text };

        draft.Refusal = Assert.Throws<InputException>(draft.ToSheet).Message;

        Assert.True(draft.IsRefused(path), draft.Refusal);
        Assert.Equal(text, draft[path]);
    }
}
