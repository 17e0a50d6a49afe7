package hbmgen.verifier.reflect;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import sun.reflect.ReflectionFactory;

/** Reflection that ignores visibility and throws nothing checked. */
public final class Reflection {
  private Reflection() {}

  public static <T> T unchecked(Callable<T> action) {
    try {
      return action.call();
    } catch (RuntimeException error) {
      throw error;
    } catch (Exception error) {
      throw new IllegalStateException(error);
    }
  }

  public static Object call(Method method, Object target, Object... arguments) {
    method.setAccessible(true);
    return unchecked(() -> method.invoke(target, arguments));
  }

  public static Object get(Field field, Object target) {
    field.setAccessible(true);
    return unchecked(() -> field.get(target));
  }

  public static void set(Field field, Object target, Object value) {
    field.setAccessible(true);
    unchecked(() -> {
      field.set(target, value);
      return null;
    });
  }

  /** An instance made by the no-argument constructor, or by none where there is none. */
  public static Object blank(Class<?> type) {
    return unchecked(() -> {
      try {
        return construct(type.getDeclaredConstructor());
      } catch (NoSuchMethodException absent) {
        Constructor<?> ofObject = Object.class.getConstructor();
        return ReflectionFactory.getReflectionFactory().newConstructorForSerialization(type, ofObject).newInstance();
      }
    });
  }

  public static Object newRecord(Class<?> type, Object[] arguments) {
    Class<?>[] parts = Arrays.stream(type.getRecordComponents()).map(RecordComponent::getType).toArray(Class[]::new);
    return unchecked(() -> construct(type.getDeclaredConstructor(parts), arguments));
  }

  private static Object construct(Constructor<?> constructor, Object... arguments) throws ReflectiveOperationException {
    constructor.setAccessible(true);
    return constructor.newInstance(arguments);
  }

  /** The instance fields of a class and then of its superclasses. Those of the JDK are closed to us. */
  public static List<Field> fieldsOf(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> owner = type; owner != null && !isJdk(owner); owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) fields.add(field);
      }
    }
    return fields;
  }

  /** The nearest instance method that passes the test, or null. */
  public static Method findMethod(Class<?> type, Predicate<Method> test) {
    List<Method> methods = new ArrayList<>();
    for (Class<?> owner = type; owner != null && !isJdk(owner); owner = owner.getSuperclass()) {
      methods.addAll(List.of(owner.getDeclaredMethods()));
    }
    methods.addAll(List.of(type.getMethods()));
    return methods.stream()
        .filter(method -> !method.isBridge() && !Modifier.isStatic(method.getModifiers()) && test.test(method))
        .findFirst()
        .orElse(null);
  }

  public static boolean isJdk(Class<?> type) {
    return type.getModule().isNamed();
  }

  public static boolean isAbstract(Class<?> type) {
    return Modifier.isAbstract(type.getModifiers());
  }

  public static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  public static Object defaultValue(Class<?> type) {
    return Array.get(Array.newInstance(type, 1), 0);
  }

  public static boolean overrides(Class<?> type, String methodOfObject, Class<?>... parameters) {
    return unchecked(() -> type.getMethod(methodOfObject, parameters)).getDeclaringClass() != Object.class;
  }
}
