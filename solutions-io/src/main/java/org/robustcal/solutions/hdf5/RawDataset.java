package org.robustcal.solutions.hdf5;

import io.jhdf.ObjectHeader;
import io.jhdf.WritableDatasetImpl;
import io.jhdf.api.WritableGroup;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.Message;
import io.jhdf.storage.HdfFileChannel;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** A contiguous dataset of any type, which is made one slice at a time as it is written. */
public final class RawDataset extends WritableDatasetImpl {
    private final RawType type;
    private final long[] shape;
    private final ObjIntConsumer<ByteBuffer> slices;

    private RawDataset(
            WritableGroup group, String name, RawType type, long[] shape, ObjIntConsumer<ByteBuffer> slices) {
        super(new byte[1], name, group);
        this.type = type;
        this.shape = shape;
        this.slices = slices;
    }

    /** Adds a dataset, where {@code slices} puts the values that have a given index along the first axis. */
    public static RawDataset put(
            WritableGroup group, String name, RawType type, long[] shape, ObjIntConsumer<ByteBuffer> slices) {
        RawDataset dataset = new RawDataset(group, name, type, shape, slices);
        group.putDataset(name, dataset);
        return dataset;
    }

    @Override
    public long write(HdfFileChannel channel, long position) {
        long sliceBytes = Arrays.stream(shape, 1, shape.length).reduce(type.getSize(), Math::multiplyExact);
        long size = sliceBytes * shape[0];
        long start = position + header(position, 0, size).limit();
        writeFully(channel, header(position, start, size), position);
        ByteBuffer slice = ByteBuffer.allocate(Math.toIntExact(sliceBytes)).order(ByteOrder.LITTLE_ENDIAN);
        for (int index = 0; index < shape[0]; index++) {
            slices.accept(slice.clear(), index);
            writeFully(channel, slice.flip(), start + index * sliceBytes);
        }
        channel.position(start + size);
        return start + size;
    }

    private ByteBuffer header(long position, long start, long size) {
        int[] ones = new int[shape.length];
        Arrays.fill(ones, 1);
        DataSpace ofThisRank = DataSpace.fromObject(Array.newInstance(byte.class, ones));
        List<Message> messages = new ArrayList<>(List.of(
                DataTypeMessage.create(type),
                DataSpaceMessage.create(DataSpace.modifyDimensions(ofThisRank, shape)),
                FillValueMessage.NO_FILL,
                ContiguousDataLayoutMessage.create(start, size),
                AttributeInfoMessage.create()));
        getAttributes().forEach((name, attribute) -> messages.add(AttributeMessage.create(name, attribute)));
        return new ObjectHeader.ObjectHeaderV2(position, messages).toBuffer();
    }

    private static void writeFully(HdfFileChannel channel, ByteBuffer bytes, long position) {
        for (long at = position; bytes.hasRemaining(); ) {
            at += channel.write(bytes, at);
        }
    }
}
