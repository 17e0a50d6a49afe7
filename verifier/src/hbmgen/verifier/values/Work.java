package hbmgen.verifier.values;

import hbmgen.verifier.domain.Domain.EntityType;
import hbmgen.verifier.store.Store;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One transaction, and the calls that it will make once all its objects are filled. */
public final class Work implements AutoCloseable {
  public enum Purpose {
    /** It saves or changes the objects under test. */
    SUBJECTS,
    /** The same, for objects that are detached. */
    MERGE,
    /** It saves an object for others to refer to, with all that this cannot do without. */
    SUPPORT
  }

  public record Mark(int calls, int lateCalls) {}

  public final Store.Session session;
  public final Purpose purpose;
  /** New objects that others may share. */
  final Map<EntityType, Object> shareable = new HashMap<>();
  private final Map<Object, Set<String>> claims = new IdentityHashMap<>();
  private final List<Runnable> calls = new ArrayList<>();
  private final List<Runnable> lateCalls = new ArrayList<>();

  public Work(Store store, Purpose purpose) {
    this.session = store.open();
    this.purpose = purpose;
  }

  public void then(Runnable call) {
    calls.add(call);
  }

  /** For what needs its owner to be saved first. */
  void lastly(Runnable call) {
    lateCalls.add(call);
  }

  /** Returns false where this end of the entity has been given away already. */
  boolean claim(Object entity, String end) {
    return claims.computeIfAbsent(entity, key -> new HashSet<>()).add(end);
  }

  public Mark mark() {
    return new Mark(calls.size(), lateCalls.size());
  }

  /** Forgets the calls for an object that is not used after all. */
  public void rewind(Mark mark) {
    calls.subList(mark.calls(), calls.size()).clear();
    lateCalls.subList(mark.lateCalls(), lateCalls.size()).clear();
  }

  public void commit() {
    calls.forEach(Runnable::run);
    // A late call may add another.
    for (int index = 0; index < lateCalls.size(); index++) lateCalls.get(index).run();
    session.commit();
  }

  @Override
  public void close() {
    session.close();
  }
}
