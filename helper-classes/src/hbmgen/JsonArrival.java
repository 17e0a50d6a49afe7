package hbmgen;

import java.lang.reflect.Field;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
//| {{#if detachedCollections}}
import org.hibernate.Hibernate;
//| {{else}}
//| import org.hibernate.collection.internal.PersistentList;
//| import org.hibernate.collection.internal.PersistentMap;
//| {{/if}}

/**
 * Prepares a document that Jackson has read for a merge, when its root is first asked for its key. Copies of one object
 * become one instance, parts get keys from their owners, and an object that came without its id gets one.
 */
public final class JsonArrival {
    /** A merge leaves a stored collection alone when the new one was never loaded, so these stand for "not sent". */
//| {{#if detachedCollections}}
    private static final List<?> UNSENT_LIST = Hibernate.list().createDetachedInstance();
    private static final Map<?, ?> UNSENT_MAP = Hibernate.map().createDetachedInstance();
//| {{else}}
//|     private static final List<?> UNSENT_LIST = new PersistentList();
//|     private static final Map<?, ?> UNSENT_MAP = new PersistentMap();
//| {{/if}}
    private static final String MADE_UP_TEXT = "no-id:";
    private static final long MADE_UP_NUMBERS_END = Long.MIN_VALUE / 2;

    /** Keeps an id that no document gave out of the JSON: Jackson omits what this equals. */
    public static final class MadeUp {
        @Override
        public boolean equals(Object id) {
            return id == null
                || id instanceof String && ((String) id).startsWith(MADE_UP_TEXT)
                || id instanceof Long && (Long) id < MADE_UP_NUMBERS_END
                || id instanceof BigInteger && ((BigInteger) id).compareTo(BigInteger.valueOf(MADE_UP_NUMBERS_END)) < 0;
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }

    private final Map<Object, JsonRest> shared = new HashMap<>();
    private final Map<String, Integer> places = new HashMap<>();

    private JsonArrival() {}

    /** Marks an object that Jackson is about to fill. */
    public static <T extends JsonRest.Owner> T begin(T owner) {
        JsonRest rest = owner.jsonRest();
        rest.arriving = true;
        for (Field field : rest.members.hasId() ? rest.members.fields : Collections.<Field>emptyList()) {
            Object initial = JsonMembers.get(field, owner);
            if (JsonRest.isEmpty(initial)) {
                JsonMembers.set(field, owner, initial instanceof List ? UNSENT_LIST : UNSENT_MAP);
            }
        }
        return owner;
    }

    /** A list that the document did not send reads as empty, and can only be replaced. */
    public static <E> List<E> sent(List<E> list) {
        return list == UNSENT_LIST ? Collections.emptyList() : list;
    }

    public static <V> Map<String, V> sent(Map<String, V> map) {
        return map == UNSENT_MAP ? Collections.emptyMap() : map;
    }

    public static void finish(JsonRest rest) {
        if (rest.arriving) {
            new JsonArrival().visit(rest.owner, UUID.randomUUID().toString());
        }
        Field rowKey = rest.members.rowKey;
        if (rowKey != null && JsonMembers.get(rowKey, rest.owner) == null) {
            JsonMembers.set(rowKey, rest.owner, UUID.randomUUID());
        }
    }

    /** Returns what takes the value's place. */
    private Object visit(Object value, String place) {
        if (!(value instanceof JsonRest.Owner)) {
            return value;
        }
        JsonRest rest = ((JsonRest.Owner) value).jsonRest();
        JsonMembers members = rest.members;
        if (!rest.arriving && !rest.arrived) {
            return value;
        }
        rest.arriving = false;
        rest.arrived = true;
        if (members.isShared()) {
            return visitShared(rest);
        }
        String key = place + " " + rest.owner.getClass().getSimpleName();
        if (members.rowKey != null) {
            int twins = places.merge(key, 1, Integer::sum);
            UUID rowKey = UUID.nameUUIDFromBytes((key + " " + twins).getBytes(StandardCharsets.UTF_8));
            JsonMembers.set(members.rowKey, value, rowKey);
            key = rowKey.toString();
        }
        visitFields(rest, members.fields, key);
        return value;
    }

    private Object visitShared(JsonRest rest) {
        JsonMembers members = rest.members;
        for (Field field : members.id) {
            if (JsonMembers.get(field, rest.owner) == null) {
                JsonMembers.set(field, rest.owner, madeUp(field.getType()));
            }
        }
        List<Object> id = members.idOf(rest.owner);
        String key = members.root.getSimpleName() + id;
        JsonRest first = shared.putIfAbsent(Arrays.asList(members.root, id), rest);
        if (first == null) {
            visitFields(rest, members.fields, key);
        } else if (first != rest && rest.owner.getClass().isInstance(first.owner)) {
            visitFields(first, complete(first, rest), key);
            return first.owner;
        }
        return rest.owner;
    }

    /** Gives the first copy of an object what only a later one has, and returns those fields. */
    private static List<Field> complete(JsonRest first, JsonRest later) {
        List<Field> added = new ArrayList<>();
        for (Field field : later.members.fields) {
            Object value = JsonMembers.get(field, later.owner);
            if (isMissing(JsonMembers.get(field, first.owner)) && !isMissing(value)) {
                JsonMembers.set(field, first.owner, value);
                added.add(field);
            }
        }
        later.entries.fieldNames().forEachRemaining(name -> {
            if (!first.entries.has(name)) {
                first.entries.set(name, later.entries.get(name));
            }
        });
        return added;
    }

    private static boolean isMissing(Object value) {
        return value == null || value == UNSENT_LIST || value == UNSENT_MAP;
    }

    @SuppressWarnings("unchecked")
    private void visitFields(JsonRest rest, List<Field> fields, String key) {
        // A copy further in may fill a field that is still empty, and visits it itself.
        Map<Field, Object> values = new LinkedHashMap<>();
        fields.forEach(field -> values.put(field, JsonMembers.get(field, rest.owner)));
        values.values().removeIf(JsonArrival::isMissing);
        values.forEach((field, value) -> {
            String place = key + " " + field.getName();
            if (value instanceof List) {
                for (ListIterator<Object> items = ((List<Object>) value).listIterator(); items.hasNext(); ) {
                    Object item = items.next();
                    Object kept = visit(item, place + localId(item));
                    if (kept != item) {
                        items.set(kept);
                    }
                }
            } else if (value instanceof Map) {
                for (Map.Entry<Object, Object> entry : ((Map<Object, Object>) value).entrySet()) {
                    Object kept = visit(entry.getValue(), place + " " + entry.getKey() + localId(entry.getValue()));
                    if (kept != entry.getValue()) {
                        entry.setValue(kept);
                    }
                }
            } else {
                JsonMembers.set(field, rest.owner, visit(value, place + localId(value)));
            }
        });
    }

    /** An element is known by its id. Those without one share a place, and so are known by their order. */
    private static String localId(Object value) {
        return value instanceof JsonRest.Owner ? ((JsonRest.Owner) value).jsonRest().members.idOf(value).toString() : "";
    }

    private static Object madeUp(Class<?> type) {
        long number = ThreadLocalRandom.current().nextLong(Long.MIN_VALUE, MADE_UP_NUMBERS_END);
        if (type == String.class) {
            return MADE_UP_TEXT + UUID.randomUUID();
        }
        return type == Long.class ? (Object) number : type == BigInteger.class ? BigInteger.valueOf(number) : null;
    }
}
