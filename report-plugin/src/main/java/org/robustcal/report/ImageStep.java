package org.robustcal.report;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import org.pf4j.Extension;
import org.robustcal.api.InputException;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.Settings;
import org.robustcal.api.Step;
import org.robustcal.api.StepContext;
import org.robustcal.api.data.Observation;
import org.robustcal.api.data.SkyPosition;
import org.robustcal.api.data.Span;
import org.robustcal.api.data.Visibilities;
import org.robustcal.report.imaging.DirtyImage;
import org.robustcal.report.imaging.DirtyImager;
import org.robustcal.report.imaging.FitsImage;
import org.robustcal.report.imaging.Gridder;
import org.robustcal.report.imaging.ImageFrame;
import org.robustcal.report.imaging.IntensitySamples;
import org.robustcal.report.imaging.UvWeights;
import org.robustcal.report.reading.WindowStream;
import org.robustcal.report.text.AngleWords;
import org.robustcal.report.text.NumberWords;
import org.robustcal.support.Sizes;

/** Writes a dirty image of the visibilities as they stand. */
@Extension
public final class ImageStep implements Step {
    private static final int LARGEST = 16384;
    /** In direction cosines. The corners of a wider square come too near the horizon. */
    private static final double WIDEST = 1.4;

    private static final double WIDEST_AUTOMATIC = 0.5;
    private static final Option<Path> OUTPUT = Option.file("output", Option.Role.OUTPUT, "The FITS image to write.")
            .required();
    private static final Option<Integer> SIZE = Option.integer("size", 16, "The image's width and height.")
            .withUnit("pixels")
            .withDefault("1024");
    private static final Option<Double> CELL = Option.of(
            "cell",
            "angle",
            "A pixel's width, such as 30arcsec or 0.2mas. Baselines too long for it are left out."
                    + " By default three pixels span the finest fringe.",
            AngleWords::parse);
    private static final Option<UvWeights.Scheme> WEIGHTING = Option.choice(
                    "weighting", UvWeights.Scheme.class, "Natural gives the least noise, uniform the sharpest beam.")
            .withDefault("uniform");

    /** For the host. */
    public ImageStep() {}

    @Override
    public String type() {
        return "image";
    }

    @Override
    public String summary() {
        return "Makes a dirty image, as FITS.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(OUTPUT, SIZE, CELL, WEIGHTING);
    }

    @Override
    public Set<Product> needs(Settings settings) {
        return Set.of(Product.VISIBILITIES);
    }

    @Override
    public Set<Product> gives() {
        return Set.of();
    }

    @Override
    public void check(Settings settings) {
        int size = settings.get(SIZE);
        if (size > LARGEST) {
            throw new InputException(settings.name() + ".size: " + size + " is over the limit of " + LARGEST);
        }
        double cell = settings.find(CELL).orElse(0.0);
        if (size * cell > WIDEST) {
            throw new InputException(settings.name() + ".cell: " + size + " pixels of " + AngleWords.format(cell)
                    + " reach past the horizon; size times cell may be at most " + AngleWords.format(WIDEST));
        }
    }

    @Override
    public void run(StepContext context) {
        Visibilities data = context.visibilities();
        Observation observation = data.observation();
        WindowStream workers = new WindowStream(context);
        SkyPosition centre = observation.phaseCentre();
        int size = context.get(SIZE);
        ImageFrame frame = new ImageFrame(size, context.find(CELL).orElseGet(() -> automaticCell(size, data, workers)));
        if (Gridder.bytes(frame) > context.memory()) {
            throw new InputException(context.name() + ".size: " + size + " pixels need a heap of "
                    + Sizes.format(Gridder.bytes(frame)) + "; choose fewer, or raise -Xmx in JAVA_OPTS");
        }
        DirtyImager camera = DirtyImager.exact(UvWeights.of(context.get(WEIGHTING), frame, data, workers), workers);
        List<Span> spans = WindowStream.spans(observation);
        try (StepContext.Progress progress = context.progress("imaging", spans.size())) {
            workers.stream(data, spans, window -> camera.expose(IntensitySamples.of(window, observation)), exposure -> {
                exposure.run();
                progress.advance(1);
            });
        }
        String misfits = NumberWords.count(camera.leftOut(), "sample") + " on baselines too long for " + size
                + " pixels of " + AngleWords.format(frame.cell());
        if (camera.isEmpty()) {
            throw camera.leftOut() == 0
                    ? nothingToImage(observation)
                    : new InputException(context.name() + ".cell: the data hold only " + misfits);
        }
        if (camera.leftOut() > 0) {
            context.info("left out " + misfits);
        }
        DirtyImage picture = camera.develop().get(0);
        context.writeFile(context.get(OUTPUT), file -> FitsImage.write(picture, centre, observation, file));
        context.record("cell_arcsec", Math.toDegrees(frame.cell()) * 3600);
        context.record("peak_jy", picture.peak());
        context.record("rms_jy", picture.noise());
    }

    private static double automaticCell(int size, Visibilities data, WindowStream workers) {
        Observation observation = data.observation();
        DoubleSummaryStatistics lengths = new DoubleSummaryStatistics();
        workers.stream(
                data,
                WindowStream.spans(observation),
                window -> Arrays.stream(IntensitySamples.of(window, observation).lengths())
                        .summaryStatistics(),
                lengths::combine);
        if (lengths.getCount() == 0) {
            throw nothingToImage(observation);
        }
        return Math.min(ImageFrame.cellFor(lengths.getMax()), WIDEST_AUTOMATIC / size);
    }

    private static InputException nothingToImage(Observation observation) {
        return new InputException(
                observation.name() + ": nothing to image: no unflagged cross-correlation has a baseline");
    }
}
