package org.robustcal.sky.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.sky.model.Patch;
import org.robustcal.sky.model.PatchGrouping;
import org.robustcal.sky.model.SkyCatalogue;
import org.robustcal.sky.model.SkyComponent;
import org.robustcal.sky.model.SourceShape;
import org.robustcal.sky.model.Spectrum;
import org.robustcal.support.NameLists;

class PatchGroupingTest {
    private static final SkyPosition POLE = new SkyPosition(0, Math.PI / 2);

    private static SkyComponent source(String name, double l, double m, double flux) {
        return new SkyComponent(name, POLE.offset(l, m), Spectrum.flat(flux), SourceShape.POINT);
    }

    @Property(tries = 40, seed = "1")
    void findsSeparateClumpsAtAnyScaleTheBrightestFirst(
            @ForAll @IntRange(min = 1, max = 9) int clumps, @ForAll boolean tiny, @ForAll long seed) {
        Random random = new Random(seed);
        double scale = tiny ? 1e-9 : 0.03;
        List<SkyComponent> sources = new ArrayList<>();
        for (int index = 0; index < 10 * clumps; index++) {
            int clump = index % clumps;
            double l = scale * (clump % 3 - 1 + 0.02 * random.nextDouble());
            double m = scale * (clump / 3 - 1 + 0.02 * random.nextDouble());
            sources.add(source("clump" + clump, l, m, clump + 1));
        }
        List<Patch> patches = PatchGrouping.cluster(SkyCatalogue.ungrouped("", sources), clumps, "")
                .patches();
        assertThat(patches).hasSize(clumps);
        for (int index = 0; index < clumps; index++) {
            assertThat(patches.get(index).components())
                    .hasSize(10)
                    .extracting(SkyComponent::name)
                    .containsOnly("clump" + (clumps - 1 - index));
        }
    }

    @Example
    void brightSourcesGetDirectionsBeforeAFaintDistantOne() {
        SkyCatalogue sky = SkyCatalogue.ungrouped(
                "", List.of(source("a", 0, 0, 10), source("b", 0.01, 0, 9), source("c", 0.05, 0, 0.01)));
        assertThat(PatchGrouping.cluster(sky, 2, "").patches().get(1).components())
                .extracting(SkyComponent::name)
                .containsExactly("b", "c");
        assertThatThrownBy(() -> PatchGrouping.cluster(sky, 999_999_999, "p.directions"))
                .hasMessage("p.directions: cannot make 999999999 directions from sources at 3 positions");
    }

    @Example
    void picksAndMergesByName() {
        SkyCatalogue sky = SkyCatalogue.ungrouped(
                "", List.of(source("CasA", 0, 0, 1), source("CygA", 0.1, 0, 1), source("3C+1", 0.2, 0, 1)));
        assertThat(names(sky, "3C+1, C*")).containsExactly("3C+1", "CasA", "CygA");
        assertThat(names(sky, "[cyga, 3C?1],[CasA]")).containsExactly("CygA,3C+1", "CasA");
        assertThat(names(sky, "[*]")).containsExactly("all");
        assertThatThrownBy(() -> names(sky, "CasA,*")).hasMessage("p: CasA is picked twice");
        assertThatThrownBy(() -> names(sky, "[CasA")).hasMessageContaining("brackets do not match");
    }

    private static List<String> names(SkyCatalogue sky, String items) {
        return PatchGrouping.select(sky, NameLists.split(items), "p").patches().stream()
                .map(Patch::name)
                .toList();
    }
}
