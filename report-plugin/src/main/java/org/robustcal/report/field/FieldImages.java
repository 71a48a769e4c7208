package org.robustcal.report.field;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.Visibilities;
import org.robustcal.report.history.DataStage;
import org.robustcal.report.imaging.DirtyImage;
import org.robustcal.report.imaging.ImageFrame;
import org.robustcal.report.imaging.Imager;
import org.robustcal.report.imaging.IntensitySamples;
import org.robustcal.report.imaging.UvWeights;
import org.robustcal.report.reading.SharedPasses;
import org.robustcal.report.reading.WindowSample;
import org.robustcal.report.reading.WindowStream;
import org.robustcal.report.text.PageData;

/** The field at each stage, and a cut-out around each direction. */
public final class FieldImages {
    /** One stage's images. The cut-outs go by the name of their direction. */
    public record Wall(DataStage stage, DirtyImage overview, Map<String, DirtyImage> cutouts) {}

    private static final int MOST_CUTOUTS = 320;

    private final List<DataStage> stages;
    private final List<DirectionExtent> extents;
    private final Map<ImageFrame, List<DirectionExtent>> framed = new LinkedHashMap<>();
    /** For each stage: the overview's camera, and then one for each frame of cut-outs. */
    private final List<List<Imager>> cameras = new ArrayList<>();

    private final List<Wall> walls = new ArrayList<>();

    /** Joins the passes; there are no walls until they have run and {@link #develop} is called. */
    public FieldImages(
            List<DataStage> stages, List<DirectionExtent> extents, SharedPasses passes, WindowStream workers) {
        this.stages = stages;
        this.extents = extents;
        Visibilities first = stages.get(0).data();
        double[] lengths = WindowSample.of(
                first,
                workers,
                window -> IntensitySamples.of(window, first.observation()).lengths());
        if (lengths.length == 0 || !first.observation().hasPhaseCentre()) {
            return;
        }
        FieldFraming framing = new FieldFraming(lengths);
        extents.stream()
                .filter(extent -> Double.isFinite(extent.cosines()[2]))
                .sorted(Comparator.comparingDouble(extent -> -extent.flux()))
                .limit(MOST_CUTOUTS / stages.size())
                .forEach(extent -> framed.computeIfAbsent(framing.cutout(extent), frame -> new ArrayList<>())
                        .add(extent));
        List<ImageFrame> frames = new ArrayList<>(List.of(framing.overview(extents, stages.size())));
        frames.addAll(framed.keySet());
        List<UvWeights> weights = UvWeights.forDisplay(frames, first, workers);
        for (DataStage stage : stages) {
            List<Imager> set = new ArrayList<>(List.of(Imager.quick(weights.get(0), List.of(new double[3]), workers)));
            for (List<DirectionExtent> group : framed.values()) {
                List<double[]> centres =
                        group.stream().map(DirectionExtent::cosines).toList();
                set.add(Imager.quick(weights.get(set.size()), centres, workers));
            }
            cameras.add(set);
            passes.add(stage.data(), reader(set, stage.data().observation()));
        }
    }

    private static SharedPasses.Reader reader(List<Imager> set, Observation observation) {
        return window -> {
            IntensitySamples samples = IntensitySamples.of(window, observation);
            List<Runnable> exposures =
                    set.stream().map(camera -> camera.expose(samples)).toList();
            return () -> exposures.forEach(Runnable::run);
        };
    }

    public void develop() {
        for (List<Imager> set : cameras) {
            Map<String, DirtyImage> cutouts = new HashMap<>();
            int next = 1;
            for (List<DirectionExtent> group : framed.values()) {
                List<DirtyImage> pictures = set.get(next++).develop();
                for (int index = 0; index < group.size(); index++) {
                    cutouts.put(group.get(index).direction().name(), pictures.get(index));
                }
            }
            walls.add(new Wall(stages.get(walls.size()), set.get(0).develop().get(0), cutouts));
        }
        cameras.clear();
    }

    List<DirectionExtent> extents() {
        return extents;
    }

    public Optional<Wall> wall(Optional<Visibilities> data) {
        return data.flatMap(wanted -> walls.stream()
                .filter(wall -> SharedPasses.same(wall.stage().data(), wanted))
                .findFirst());
    }

    public PageData toJson() {
        List<PageData> directions = new ArrayList<>();
        for (DirectionExtent extent : extents) {
            String name = extent.direction().name();
            directions.add(new PageData()
                    .put("name", name)
                    .put("cosines", extent.cosines())
                    .put(
                            "cutouts",
                            walls.stream()
                                    .map(wall -> wall.cutouts().get(name))
                                    .flatMap(picture -> Optional.ofNullable(picture).stream())
                                    .map(FieldImages::toJson)
                                    .toList()));
        }
        List<PageData> panels = walls.stream()
                .map(wall -> toJson(wall.overview()).put("title", wall.stage().title()))
                .toList();
        return new PageData().put("panels", panels).put("directions", directions);
    }

    private static PageData toJson(DirtyImage picture) {
        return new PageData()
                .put("size", picture.frame().size())
                .put("cell", picture.frame().cell())
                .put("peak", picture.peak())
                .put("extreme", picture.extreme())
                .put("noise", picture.noise())
                .put("pixels", PageData.packed(picture.pixels()));
    }
}
