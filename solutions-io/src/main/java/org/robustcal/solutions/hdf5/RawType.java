package org.robustcal.solutions.hdf5;

import io.jhdf.BufferBuilder;
import io.jhdf.api.Node;
import io.jhdf.api.WritableAttributeImpl;
import io.jhdf.object.datatype.DataType;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * An HDF5 datatype, given as the bytes of its message. jhdf writes no compound types, and marks its strings as UTF-8,
 * which HDF5 will not convert for a C++ program that asks for the default ASCII.
 */
public final class RawType extends DataType {
    public static final RawType FLOAT = new RawType(fromObject(0f).toBuffer());
    public static final RawType DOUBLE = new RawType(fromObject(0d).toBuffer());

    // A message starts with its version in the high four bits, and its class in the low four.
    private static final int STRING = 0x13;
    private static final int COMPOUND = 0x26;
    private static final int ARRAY = 0x2A;

    private final ByteBuffer message;

    private RawType(ByteBuffer message) {
        super(message.duplicate().order(ByteOrder.LITTLE_ENDIAN));
        this.message = message;
    }

    public static RawType string(int bytes) {
        return new RawType(start(STRING, 0, bytes).build());
    }

    /** A name and a vector, as in the antenna and source tables. */
    public static RawType namedVector(int nameBytes, String member, RawType element, int length) {
        int vectorBytes = length * element.getSize();
        ByteBuffer vector = start(ARRAY, 0, vectorBytes)
                .writeInt(1) // the rank
                .writeInt(length)
                .writeInt(0) // the permutation
                .writeBuffer(element.toBuffer())
                .build();
        return new RawType(start(COMPOUND, 2, nameBytes + vectorBytes)
                .writeBytes(memberName("name"))
                .writeInt(0)
                .writeBuffer(string(nameBytes).toBuffer())
                .writeBytes(memberName(member))
                .writeInt(nameBytes)
                .writeBuffer(vector)
                .build());
    }

    public static void putAttribute(Node node, String name, String text) {
        RawType type = string(bytes(text).length);
        node.getAttributes().put(name, new WritableAttributeImpl(name, node, text) {
            @Override
            public DataType getDataType() {
                return type;
            }
        });
    }

    public static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static BufferBuilder start(int versionAndClass, int members, int size) {
        return new BufferBuilder().writeInt(members << 8 | versionAndClass).writeInt(size);
    }

    private static byte[] memberName(String name) {
        return Arrays.copyOf(bytes(name), (name.length() / 8 + 1) * 8);
    }

    @Override
    public ByteBuffer toBuffer() {
        return message.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public ByteBuffer encodeData(Object text) {
        return ByteBuffer.wrap(bytes((String) text));
    }

    @Override
    public Class<?> getJavaType() {
        return String.class;
    }

    @Override
    public Object fillData(ByteBuffer buffer, int[] dimensions, HdfBackingStorage storage) {
        throw new UnsupportedOperationException("this type is only written");
    }
}
