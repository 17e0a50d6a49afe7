import java.nio.file.Files;
import java.nio.file.Path;

/** For each line "class, tab, JSON" of a file, prints what each mapper, or a converter, reads and writes again. */
public class Bind {
    public static void main(String[] args) throws Exception {
        for (String line : Files.readAllLines(Path.of(args[0]))) {
            String[] parts = line.split("\t");
            for (int index = 1; index < args.length; index++) {
                System.out.println(bind(Class.forName(args[index]), Class.forName(parts[0]), parts[1]));
            }
        }
    }

    private static String bind(Class<?> mapperClass, Class<?> type, String json) throws Exception {
        if (type.getName().endsWith("AsJson")) {
            Object converter = type.getConstructor().newInstance();
            Object value = type.getMethod("convertToEntityAttribute", String.class).invoke(converter, json);
            return (String) type.getMethod("convertToDatabaseColumn", Object.class).invoke(converter, value);
        }
        Object mapper = mapperClass.getConstructor().newInstance();
        try {
            Object value = mapperClass.getMethod("readValue", String.class, Class.class).invoke(mapper, json, type);
            return (String) mapperClass.getMethod("writeValueAsString", Object.class).invoke(mapper, value);
        } catch (java.lang.reflect.InvocationTargetException refusal) {
            System.err.println(refusal.getCause());
            return "\"refused\"";
        }
    }
}
