package org.robustcal.sage.layout;

import java.util.Arrays;
import java.util.stream.Stream;
import org.robustcal.api.data.Window;
import org.robustcal.sage.problem.DataPart;
import org.robustcal.sage.problem.Problem;

/** A part's data and models, read into tiles. */
public final class TileSet {
    public final SlotGrid slots;
    public final Tile[] tiles;
    public final TileModels[] models;

    /** {@code heldDirections} is how many unpolarised directions' rounded models the heap has room for. */
    public TileSet(Problem problem, DataPart part, int heldDirections, ArrayPool pool) {
        slots = new SlotGrid(problem, part);
        tiles = new Tile[slots.tiles()];
        models = new TileModels[tiles.length];
        problem.context().parallel(tiles.length, index -> {
            Window window = problem.visibilities().read(slots.tileSpan(index));
            TileLayout layout = new TileLayout(problem, slots, index, window);
            tiles[index] = new Tile(problem, layout, window, pool);
            models[index] = new TileModels(problem, slots, index, heldDirections);
            models[index].fill(layout, new TileModels.Scratch(window), pool);
        });
    }

    public Stream<float[]> arrays() {
        return Stream.concat(
                Arrays.stream(tiles).flatMap(Tile::arrays),
                Arrays.stream(models).flatMap(TileModels::arrays));
    }
}
