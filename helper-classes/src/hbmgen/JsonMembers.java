package hbmgen;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The fields and JSON members of one class of the model. */
public final class JsonMembers {
    /** Marks the field that holds the id which a document gives, and names its member. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.FIELD)
    public @interface Id {
        String value();
    }

    /** Marks the field that keys a part's row. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.FIELD)
    public @interface RowKey {}

    private static final ClassValue<JsonMembers> BY_CLASS = new ClassValue<JsonMembers>() {
        @Override
        protected JsonMembers computeValue(Class<?> type) {
            return new JsonMembers(type);
        }
    };

    /** The topmost class of its hierarchy. */
    final Class<?> root;
    /** Those that hold data. */
    final List<Field> fields = new ArrayList<>();
    final List<Field> id = new ArrayList<>();
    Field rowKey;
    private final List<Method> getters = new ArrayList<>();
    private final Map<String, Integer> indexes = new HashMap<>();

    private JsonMembers(Class<?> type) {
        Class<?> top = type;
        for (Class<?> each = type; JsonRest.Owner.class.isAssignableFrom(each); each = each.getSuperclass()) {
            top = each;
            for (Field field : each.getDeclaredFields()) {
                add(field);
            }
            for (Method method : each.getDeclaredMethods()) {
                JsonProperty property = method.getAnnotation(JsonProperty.class);
                if (property != null && method.getParameterCount() == 0 && !declares(property.value())) {
                    method.setAccessible(true);
                    indexes.put(property.value(), getters.size());
                    getters.add(method);
                }
            }
        }
        root = top;
    }

    static JsonMembers of(Class<?> type) {
        return BY_CLASS.get(type);
    }

    private void add(Field field) {
        if (Modifier.isStatic(field.getModifiers()) || field.getName().startsWith("$")) {
            return;
        }
        field.setAccessible(true);
        if (field.isAnnotationPresent(RowKey.class)) {
            rowKey = field;
            return;
        }
        fields.add(field);
        if (field.isAnnotationPresent(Id.class)) {
            id.add(field);
        }
    }

    boolean hasId() {
        return !id.isEmpty();
    }

    /** Its id names one row, whichever document it is in. */
    boolean isShared() {
        return hasId() && rowKey == null;
    }

    boolean isEmptyComponent(Object owner) {
        return !hasId() && rowKey == null && fields.stream().allMatch(field -> get(field, owner) == null);
    }

    boolean declares(String name) {
        return indexes.containsKey(name);
    }

    int indexOf(String name) {
        return indexes.get(name);
    }

    List<Object> idOf(Object owner) {
        List<Object> values = new ArrayList<>();
        id.forEach(field -> values.add(get(field, owner)));
        return values;
    }

    /** What Jackson would write for a member. */
    Object read(Object owner, String name) {
        try {
            return getters.get(indexOf(name)).invoke(owner);
        } catch (IllegalAccessException | InvocationTargetException e) {
            throw new IllegalStateException("Cannot read " + name + " of " + owner.getClass().getName(), e);
        }
    }

    static Object get(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    static void set(Field field, Object owner, Object value) {
        try {
            field.set(owner, value);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
