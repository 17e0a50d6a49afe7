package programs;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;

/** All that a program knows of its database. Each call is one transaction of a new EntityManager. */
public final class App {
    @JsonIgnoreProperties("hibernateLazyInitializer")
    private interface WithoutProxyState {}

    private static final ObjectMapper JSON = JsonMapper.builder()
        .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
        .defaultPropertyInclusion(JsonInclude.Value.construct(Include.NON_NULL, Include.ALWAYS))
        .addMixIn(Object.class, WithoutProxyState.class)
        .findAndAddModules()
        .build();

    public interface Body {
        void run() throws Exception;
    }

    /** If the body throws, that is reported and the program goes on. */
    public static void check(String expectation, Body body) {
        try {
            body.run();
            Runner.report(expectation, null);
        } catch (Throwable error) {
            Runner.report(expectation, error);
        }
    }

    public static void expect(boolean holds, String expectation) {
        if (!holds) throw new AssertionError("want " + expectation);
    }

    /** Compares both ways, since a value that was loaded only in part may take itself for equal. */
    public static void same(Object wanted, Object found) {
        expect(Objects.deepEquals(wanted, found) && Objects.deepEquals(found, wanted), wanted + ", found " + found);
    }

    public static void fails(Runnable call) {
        try {
            call.run();
        } catch (RuntimeException expected) {
            return;
        }
        throw new AssertionError("want the call to fail");
    }

    public static void transaction(Consumer<EntityManager> work) {
        ask(em -> {
            work.accept(em);
            return null;
        });
    }

    public static <T> T ask(Function<EntityManager, T> work) {
        EntityManager em = Runner.factory.createEntityManager();
        try {
            em.getTransaction().begin();
            T answer = work.apply(em);
            em.getTransaction().commit();
            return answer;
        } finally {
            if (em.getTransaction().isActive()) em.getTransaction().rollback();
            em.close();
        }
    }

    /** Persists this entity alone, and gives it back detached. */
    public static <T> T save(T entity) {
        transaction(em -> em.persist(entity));
        return entity;
    }

    /** Loads the row of a saved entity again, to read or change it. */
    public static <T> void with(T saved, Consumer<T> work) {
        transaction(em -> work.accept(find(em, saved)));
    }

    @SuppressWarnings("unchecked")
    public static <T> T find(EntityManager em, T saved) {
        Object id = Runner.factory.getPersistenceUnitUtil().getIdentifier(saved);
        Object found = id == null ? null : em.find(saved.getClass(), id);
        expect(found != null, "a stored " + saved.getClass().getSimpleName());
        return (T) found;
    }

    public static <T> List<T> all(EntityManager em, Class<T> type) {
        var query = em.getCriteriaBuilder().createQuery(type);
        return em.createQuery(query.select(query.from(type))).getResultList();
    }

    public static int count(Class<?> type) {
        return ask(em -> all(em, type).size());
    }

    /** The SQL that the work sends. */
    public static List<String> statements(Runnable work) {
        Runner.statements.clear();
        work.run();
        return List.copyOf(Runner.statements);
    }

    /** Like {@link #with}, for work that changes nothing, and so must write nothing. */
    public static <T> void read(T saved, Consumer<T> work) {
        same(List.of(), statements(() -> with(saved, work)).stream().filter(sql -> !sql.startsWith("select")).toList());
    }

    /** Sets an object's members from a JSON document, as Jackson binds a request. */
    public static <T> T fill(T object, String document) {
        try {
            return JSON.readerForUpdating(object).readValue(document);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    /** A member as Jackson writes it. */
    public static JsonNode json(Object object, String member) {
        return JSON.valueToTree(object).path(member);
    }

    /** Asserts that the object has the document's members. Numbers compare by value, so 7 is 7.0 but not "7". */
    public static void has(Object object, String document) {
        for (var member : fill(JSON.createObjectNode(), document).properties()) {
            JsonNode found = json(object, member.getKey());
            boolean equal = member.getValue().equals(App::compareLeaves, found);
            expect(equal, member.getKey() + " " + member.getValue() + ", found " + found);
        }
    }

    private static int compareLeaves(JsonNode left, JsonNode right) {
        if (left.isNumber() && right.isNumber()) return left.decimalValue().compareTo(right.decimalValue());
        return left.equals(right) ? 0 : 1;
    }
}
