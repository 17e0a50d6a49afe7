package hbmgen;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The entities that a JSON column was written without. A row whose id the database makes is inserted at once, when
 * what it refers to may have no id yet, so the next flush has to write the column again.
 */
final class AwaitedIds {
    private final Set<Key> keys = ConcurrentHashMap.newKeySet();
    /** Those of transactions that were rolled back. */
    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

    void add(Object entity) {
        for (Object key = collected.poll(); key != null; key = collected.poll()) {
            keys.remove(key);
        }
        keys.add(new Key(entity, collected));
    }

    boolean contains(Object entity) {
        return !keys.isEmpty() && keys.contains(new Key(entity, null));
    }

    void remove(Object entity) {
        keys.remove(new Key(entity, null));
    }

    /** An entity's own equals may change when it gets its id. */
    private static final class Key extends WeakReference<Object> {
        private final int hash;

        Key(Object entity, ReferenceQueue<Object> queue) {
            super(entity, queue);
            hash = System.identityHashCode(entity);
        }

        @Override
        public boolean equals(Object other) {
            return other == this || other instanceof Key && get() != null && get() == ((Key) other).get();
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
