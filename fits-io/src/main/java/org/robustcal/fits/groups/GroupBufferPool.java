package org.robustcal.fits.groups;

import java.util.ArrayDeque;
import java.util.Deque;

/** Lends blocks to threads, because direct buffers are slow to make and to free. */
public final class GroupBufferPool {
    private final Deque<GroupBuffer> idle = new ArrayDeque<>();
    private final GroupLayout layout;
    private final int capacity;

    public GroupBufferPool(GroupLayout layout, int capacity) {
        this.layout = layout;
        this.capacity = capacity;
    }

    public synchronized GroupBuffer take() {
        return idle.isEmpty() ? new GroupBuffer(layout, capacity) : idle.pop();
    }

    public synchronized void giveBack(GroupBuffer block) {
        idle.push(block);
    }
}
