package hbmgen;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;

/** Hands a tree of Jackson 2 to any mapper as maps and lists. One of Jackson 3 would take it for a bean. */
public final class JsonTrees {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private JsonTrees() {}

    public static Object plain(JsonNode tree) {
        return tree == null ? null : MAPPER.convertValue(tree, Object.class);
    }

    public static JsonNode tree(Object plain) {
        return plain == null ? MAPPER.getNodeFactory().nullNode() : MAPPER.valueToTree(plain);
    }
}
