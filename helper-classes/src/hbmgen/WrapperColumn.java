package hbmgen;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import jakarta.persistence.AttributeConverter;

/** The base of a converter that stores a class as the value of its one field. */
public abstract class WrapperColumn<T, C> implements AttributeConverter<T, C> {
    private final Class<T> type;
    private final Field field;
    /**
     * The provider finds changes by comparing a value with a copy, which it makes by converting it there and back. An
     * immutable value is its own copy, so that one without equals() is not written again in every transaction.
     */
    private final ThreadLocal<T> lastWritten = new ThreadLocal<>();

    protected WrapperColumn(Class<T> type, String fieldName) {
        this.type = type;
        field = find(type, fieldName);
        field.setAccessible(true);
    }

    @Override
    public C convertToDatabaseColumn(T value) {
        if (Modifier.isFinal(field.getModifiers())) {
            lastWritten.set(value);
        }
        return value == null ? null : contentOf(value);
    }

    @Override
    public T convertToEntityAttribute(C content) {
        T known = lastWritten.get();
        lastWritten.remove();
        if (content == null) {
            return null;
        }
        return known != null && content.equals(contentOf(known)) ? known : wrap(content);
    }

    @SuppressWarnings("unchecked")
    private C contentOf(T value) {
        if (value.getClass() != type) {
            throw new IllegalArgumentException("A " + value.getClass().getName() + " would come back as a " + type.getName());
        }
        try {
            return (C) field.get(value);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private T wrap(C content) {
        try {
            T value = Instances.blank(type);
            field.set(value, content);
            return value;
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Field find(Class<?> type, String name) {
        try {
            return type.getDeclaredField(name);
        } catch (NoSuchFieldException e) {
            if (type.getSuperclass() == null) {
                throw new IllegalStateException("There is no field " + name + ": generate the mapping again", e);
            }
            return find(type.getSuperclass(), name);
        }
    }
}
