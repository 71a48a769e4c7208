package org.robustcal.report.history;

import org.robustcal.api.data.Visibilities;

/** The visibilities at one point of the pipeline, which the page shows as an image. */
public record DataStage(String title, Visibilities data) {}
