package hbmgen;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads a union from a JSON column, which holds an alternative's own members and nothing else. */
final class JsonUnions<U> extends JsonDeserializer<U> {
    private final Class<U> union;
    private final List<Sign> signs = new ArrayList<>();

    private final class Sign {
        Class<? extends U> alternative;
        String field;
        List<String> tags;
    }

    JsonUnions(SimpleModule module, JsonTags tags, Class<U> union) {
        this.union = union;
        tags.leaveUntagged(union);
        module.addDeserializer(union, this);
    }

    /** An object is of this alternative if the field has one of these tags, or, without tags, if it has the field. */
    JsonUnions<U> with(Class<? extends U> alternative, String field, String... tags) {
        Sign sign = new Sign();
        sign.alternative = alternative;
        sign.field = field;
        sign.tags = Arrays.asList(tags);
        signs.add(sign);
        return this;
    }

    @Override
    public U deserialize(JsonParser in, DeserializationContext context) throws IOException {
        TokenBuffer object = context.bufferAsCopyOfValue(in);
        JsonParser fields = object.asParserOnFirstToken(); //2
//3         JsonParser fields = object.asParserOnFirstToken(context);
        for (String field = fields.nextFieldName(); field != null; field = fields.nextFieldName()) {
            boolean isPresent = fields.nextToken() != JsonToken.VALUE_NULL;
            for (Sign sign : signs) {
                if (sign.field.equals(field) && (sign.tags.isEmpty() || isPresent && sign.tags.contains(fields.getText()))) {
                    return context.readValue(object.asParserOnFirstToken(), sign.alternative); //2
//3                     return context.readValue(object.asParserOnFirstToken(context), sign.alternative);
                }
            }
            fields.skipChildren();
        }
        return context.reportInputMismatch(union, "It is none of the alternatives of %s", union.getSimpleName());
    }
}
