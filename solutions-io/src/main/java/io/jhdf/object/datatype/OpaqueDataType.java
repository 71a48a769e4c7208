package io.jhdf.object.datatype;

import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;

/**
 * Takes the place of jhdf 0.13.0's class, which fails on a type without a tag, as h5py writes it, and so makes the whole
 * file unreadable. An H5parm has at most a text in an opaque value, so all its bytes make one item.
 */
public class OpaqueDataType extends DataType {
    public OpaqueDataType(ByteBuffer message) {
        super(message);
        int tagBytes = classBits.get(0, Byte.SIZE).stream().map(bit -> 1 << bit).sum();
        message.position(message.position() + tagBytes);
    }

    @Override
    public Class<?> getJavaType() {
        return byte[].class;
    }

    @Override
    public Object fillData(ByteBuffer buffer, int[] dimensions, HdfBackingStorage storage) {
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        return new byte[][] {bytes};
    }
}
