package org.robustcal.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.robustcal.api.Location;
import org.robustcal.api.Option;
import org.robustcal.api.Product;
import org.robustcal.api.StepContext;
import org.robustcal.api.StepResult;
import org.robustcal.api.data.Model;
import org.robustcal.api.data.Solutions;
import org.robustcal.api.data.Visibilities;

/** Runs one step without the host, and keeps what it says. */
public final class TestContext implements StepContext {
    public final List<String> messages = new CopyOnWriteArrayList<>();
    public final List<String> warnings = new CopyOnWriteArrayList<>();
    public final List<String> printed = new CopyOnWriteArrayList<>();
    public final Map<String, Object> facts = new ConcurrentHashMap<>();
    public final List<Object> installed = new ArrayList<>();
    public final List<StepResult> results = new ArrayList<>();
    public final List<Location> outputs = new ArrayList<>();
    public boolean overwrite;
    public int threads = 2;
    public long memory = Runtime.getRuntime().maxMemory();

    private final Map<String, String> options = new HashMap<>();
    private final Map<Product, Object> products = new HashMap<>();

    /** Takes options as {@code key=value}. */
    public TestContext(String... settings) {
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            options.put(parts[0], parts[1]);
        }
    }

    @Override
    public String name() {
        return "step";
    }

    @Override
    public <T> Optional<T> find(Option<T> option) {
        return Optional.ofNullable(options.get(option.name()))
                .or(option::defaultText)
                .map(option::parse);
    }

    @Override
    public boolean overwrite() {
        return overwrite;
    }

    @Override
    public <T> List<T> extensions(Class<T> point) {
        return installed.stream().filter(point::isInstance).map(point::cast).toList();
    }

    @Override
    public Visibilities visibilities() {
        return (Visibilities) Objects.requireNonNull(products.get(Product.VISIBILITIES));
    }

    @Override
    public Model model() {
        return (Model) Objects.requireNonNull(products.get(Product.MODEL));
    }

    @Override
    public Solutions solutions() {
        return (Solutions) Objects.requireNonNull(products.get(Product.SOLUTIONS));
    }

    @Override
    public boolean has(Product product) {
        return products.containsKey(product);
    }

    @Override
    public void give(Visibilities visibilities) {
        products.put(Product.VISIBILITIES, visibilities);
    }

    @Override
    public void give(Model model) {
        products.put(Product.MODEL, model);
    }

    @Override
    public void give(Solutions solutions) {
        products.put(Product.SOLUTIONS, solutions);
    }

    @Override
    public List<StepResult> earlier() {
        return results;
    }

    @Override
    public void info(String message) {
        messages.add(message);
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }

    @Override
    public void print(String text) {
        printed.add(text);
    }

    @Override
    public void record(String key, Object value) {
        facts.put(key, value);
    }

    @Override
    public Progress progress(String label, long total) {
        return new Progress() {
            @Override
            public void advance(long units) {}

            @Override
            public void close() {}
        };
    }

    @Override
    public int threads() {
        return threads;
    }

    @Override
    public long memory() {
        return memory;
    }

    @Override
    public void parallel(int count, IntConsumer task) {
        IntStream indices = IntStream.range(0, count);
        (threads > 1 ? indices.parallel() : indices).forEach(task);
    }

    @Override
    public void distribute(int count, IntFunction<byte[]> part, ObjIntConsumer<byte[]> collect) {
        for (int index = 0; index < count; index++) {
            collect.accept(part.apply(index), index);
        }
    }

    @Override
    public boolean writes(Location location) {
        return outputs.contains(location);
    }

    @Override
    public void writeFile(Path target, Content content) {
        Path temporary = target.resolveSibling("." + target.getFileName() + ".part");
        try {
            content.writeTo(temporary);
            Files.move(temporary, target, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
