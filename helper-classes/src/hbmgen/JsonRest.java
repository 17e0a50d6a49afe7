package hbmgen;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * What one object's columns cannot hold of its JSON, by member name: members that the model does not declare, nulls and
 * empty collections, and dates and numbers in a spelling of their own. It is stored in the column json_rest.
 *
 * <p>It also tells a member that a document left out from one that it set to null. Hibernate sets the rest first and
 * then every other property once, so each setter knows whether a null means "keep what is stored".
 */
public final class JsonRest {
    /** Every class of the model is one. */
    @JsonAutoDetect(
        fieldVisibility = Visibility.NONE,
        getterVisibility = Visibility.NONE,
        isGetterVisibility = Visibility.NONE,
        setterVisibility = Visibility.NONE)
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public interface Owner {
        JsonRest jsonRest();

        @JsonAnySetter
        @JsonDeserialize(using = JsonValues.TreeReader.class)
        default void readRest(String name, JsonNode value) {
            jsonRest().entries.set(name, value);
        }

        @JsonAnyGetter
        default Map<String, JsonNode> writeRest() {
            return jsonRest().unwritten();
        }
    }

    final Owner owner;
    final JsonMembers members;
    final ObjectNode entries = JsonValues.MAPPER.createObjectNode();
    /** Jackson made the owner, and it has yet to be prepared for a merge, or has been. */
    boolean arriving;
    boolean arrived;
    /** The rest that Hibernate set last, and the members that it has set since. */
    private JsonNode incoming;
    private BitSet copied;

    public JsonRest(Owner owner) {
        this.owner = owner;
        this.members = JsonMembers.of(owner.getClass());
    }

    /** The members that the model does not declare. */
    public Map<String, JsonNode> additionalProperties() {
        Map<String, JsonNode> additional = unwritten();
        additional.keySet().removeIf(members::declares);
        return additional;
    }

    /** The column's value. A component that holds nothing has one too, so that it does not load as null. */
    public String toColumn() {
        return entries.size() > 0 || members.isEmptyComponent(owner) ? entries.toString() : null;
    }

    public void fromColumn(String json) {
        try {
            incoming = json == null ? JsonValues.MAPPER.createObjectNode() : JsonValues.MAPPER.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException("The json_rest of a " + owner.getClass().getName() + " is not JSON", e);
        }
        if (members.hasId()) {
            copied = new BitSet();
        } else {
            entries.removeAll();
        }
        incoming.fieldNames().forEachRemaining(name -> entries.set(name, incoming.get(name)));
    }

    /** Returns what a member's field holds once its setter is called with a value. */
    public <T> T set(String name, T stored, T value) {
        int index = members.indexOf(name);
        if (copied == null || copied.get(index)) {
            note(name, value == null ? NullNode.getInstance() : null);
            return value;
        }
        copied.set(index);
        if (incoming.has(name)) {
            return value;
        }
        if (value == null) {
            return stored;
        }
        entries.remove(name);
        return value;
    }

    public <E> List<E> setList(String name, List<E> list) {
        note(name, list == null ? NullNode.getInstance() : list.isEmpty() ? entries.arrayNode() : null);
        return list == null ? new ArrayList<>() : list;
    }

    public <V> Map<String, V> setMap(String name, Map<String, V> map) {
        note(name, map == null ? NullNode.getInstance() : map.isEmpty() ? entries.objectNode() : null);
        return map == null ? new LinkedHashMap<>() : map;
    }

    /** Reads a date or a fraction, and keeps its spelling if the value alone would not give it back. */
    public <T> void read(String name, JsonNode json, Class<T> type, Consumer<T> setter) {
        JsonNode given = json == null ? NullNode.getInstance() : json;
        T value = JsonValues.parse(given, type);
        setter.accept(value);
        if (value == null || !JsonValues.isPlain(given, value)) {
            entries.set(name, given);
        }
    }

    public JsonNode write(String name, Object value) {
        if (value == null) {
            return null;
        }
        JsonNode spelt = entries.get(name);
        return spelt != null && value.equals(JsonValues.parse(spelt, value.getClass())) ? spelt : JsonValues.plain(value);
    }

    private void note(String name, JsonNode entry) {
        if (entry == null) {
            entries.remove(name);
        } else {
            entries.set(name, entry);
        }
    }

    /** The entries that no member writes. */
    private Map<String, JsonNode> unwritten() {
        Map<String, JsonNode> unwritten = new LinkedHashMap<>();
        entries.fieldNames().forEachRemaining(name -> {
            Object value = members.declares(name) ? members.read(owner, name) : null;
            if (value == null || isEmpty(value)) {
                unwritten.put(name, entries.get(name));
            }
        });
        return unwritten;
    }

    static boolean isEmpty(Object value) {
        return value instanceof Collection ? ((Collection<?>) value).isEmpty() : value instanceof Map && ((Map<?, ?>) value).isEmpty();
    }
}
