package hbmgen.verifier.documents;

import hbmgen.verifier.reflect.Errors;
import hbmgen.verifier.store.Store;
import hbmgen.verifier.values.LibraryValues;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads each JSON document with a stock ObjectMapper, merges and commits it, and writes what a new session loads.
 * Jackson is reached by reflection, since the verifier also runs without it.
 */
public final class Documents {
  public record Document(String className, String json) {}

  enum Stage { READ, SAVE, LOAD }

  /** @param path each step is an index, or a dot and a name */
  record Failure(Stage stage, String message, List<String> path) {}

  /** @param loadedLast what it loads as once all documents are saved, where that is something else */
  public record Result(Failure error, String loaded, String loadedLast) {}

  private record Saved(Class<?> type, Object id, Result result) {}

  private final Store store;
  private final ClassLoader loader;
  private final Object mapper;

  public Documents(Store store, ClassLoader loader) throws ReflectiveOperationException {
    this.store = store;
    this.loader = loader;
    mapper = LibraryValues.mapperClass(loader).getConstructor().newInstance();
  }

  public List<Result> run(List<Document> documents) {
    List<Saved> saved = documents.stream().map(this::save).toList();
    return saved.stream().map(this::loadAgain).toList();
  }

  private Saved save(Document document) {
    Stage stage = Stage.READ;
    try {
      Class<?> type = loader.loadClass(document.className());
      Object root = mapper.getClass().getMethod("readValue", String.class, Class.class).invoke(mapper, document.json(), type);
      stage = Stage.SAVE;
      Object id;
      try (Store.Session session = store.open()) {
        id = session.mergeForId(root);
        session.commit();
      }
      stage = Stage.LOAD;
      return new Saved(type, id, new Result(null, load(type, id), null));
    } catch (Exception | LinkageError | StackOverflowError | AssertionError error) {
      return new Saved(null, null, failed(stage, error));
    }
  }

  private Result loadAgain(Saved saved) {
    if (saved.id() == null) return saved.result();
    try {
      String last = load(saved.type(), saved.id());
      return last.equals(saved.result().loaded()) ? saved.result() : new Result(null, saved.result().loaded(), last);
    } catch (Exception | StackOverflowError error) {
      return failed(Stage.LOAD, error);
    }
  }

  private String load(Class<?> type, Object id) throws ReflectiveOperationException {
    try (Store.Session session = store.open()) {
      Object loaded = session.find(type, id);
      if (loaded == null) throw new IllegalStateException("no row has the id " + id);
      return (String) mapper.getClass().getMethod("writeValueAsString", Object.class).invoke(mapper, store.unwrap(loaded));
    }
  }

  private static Result failed(Stage stage, Throwable thrown) {
    Throwable error = thrown instanceof InvocationTargetException ? thrown.getCause() : thrown;
    if (stage != Stage.READ) return new Result(new Failure(stage, Errors.describe(error), List.of()), null, null);
    List<String> path = new ArrayList<>();
    try {
      for (Object step : (List<?>) call(error, "getPath")) {
        Object name = call(step, "getFieldName");
        if (name != null || (Integer) call(step, "getIndex") >= 0) path.add(name == null ? call(step, "getIndex").toString() : "." + name);
      }
      return new Result(new Failure(stage, (String) call(error, "getOriginalMessage"), path), null, null);
    } catch (ReflectiveOperationException notJacksons) {
      return new Result(new Failure(stage, Errors.describe(error), path), null, null);
    }
  }

  private static Object call(Object target, String method) throws ReflectiveOperationException {
    return target.getClass().getMethod(method).invoke(target);
  }
}
