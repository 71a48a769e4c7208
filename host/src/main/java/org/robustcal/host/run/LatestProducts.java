package org.robustcal.host.run;

import org.jspecify.annotations.Nullable;
import org.robustcal.api.Product;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;

/** The latest product of each kind. */
record LatestProducts(
        @Nullable Visibilities visibilities,
        @Nullable Model model,
        @Nullable Solutions solutions) {
    static final LatestProducts NONE = new LatestProducts(null, null, null);

    LatestProducts with(Visibilities given) {
        return new LatestProducts(given, model, solutions);
    }

    LatestProducts with(Model given) {
        return new LatestProducts(visibilities, given, solutions);
    }

    LatestProducts with(Solutions given) {
        return new LatestProducts(visibilities, model, given);
    }

    /** These, with {@code older} filling the gaps. */
    LatestProducts over(LatestProducts older) {
        return new LatestProducts(
                visibilities == null ? older.visibilities : visibilities,
                model == null ? older.model : model,
                solutions == null ? older.solutions : solutions);
    }

    boolean has(Product product) {
        return switch (product) {
            case VISIBILITIES -> visibilities != null;
            case MODEL -> model != null;
            case SOLUTIONS -> solutions != null;
        };
    }
}
