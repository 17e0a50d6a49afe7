package hbmgen;

//| {{#if registersJavaTypes}}
import org.hibernate.annotations.JavaTypeRegistration;
//| {{/if}}
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.type.descriptor.WrapperOptions;
//| {{#if registersJavaTypes}}
import org.hibernate.type.descriptor.java.AbstractClassJavaType;
import org.hibernate.type.descriptor.java.StringJavaType;
import org.hibernate.type.descriptor.jdbc.JdbcType;
import org.hibernate.type.descriptor.jdbc.JdbcTypeIndicators;
//| {{else}}
//| import org.hibernate.type.descriptor.java.AbstractTypeDescriptor;
//| import org.hibernate.type.descriptor.java.StringTypeDescriptor;
//| import org.hibernate.type.descriptor.spi.JdbcRecommendedSqlTypeMappingContext;
//| import org.hibernate.type.descriptor.sql.SqlTypeDescriptor;
//| {{/if}}

/**
 * A column's JSON on its way between a converter and JDBC. Turning entities into ids and back takes the session, which
 * Hibernate gives to no converter, but does give to the descriptor of what a converter stores.
 */
public abstract class SessionJson {
    abstract String text(SharedSessionContractImplementor session);

    abstract Object value(HibernateJsonColumn column);

//| {{#if registersJavaTypes}}
    /** orm.xml lists it, so that Hibernate reads its annotation. */
    @JavaTypeRegistration(javaType = SessionJson.class, descriptorClass = Descriptor.class)
    public static class Registration {}

//| {{/if}}
    @SuppressWarnings("serial")
//| {{#if registersJavaTypes}}
    public static final class Descriptor extends AbstractClassJavaType<SessionJson> {
        private static final StringJavaType TEXT = StringJavaType.INSTANCE;
//| {{else}}
//|     public static final class Descriptor extends AbstractTypeDescriptor<SessionJson> {
//|         private static final StringTypeDescriptor TEXT = StringTypeDescriptor.INSTANCE;
//| {{/if}}

        public Descriptor() {
            super(SessionJson.class);
        }

        @Override
//| {{#if registersJavaTypes}}
        public JdbcType getRecommendedJdbcType(JdbcTypeIndicators indicators) {
            return TEXT.getRecommendedJdbcType(indicators);
//| {{else}}
//|         public SqlTypeDescriptor getJdbcRecommendedSqlType(JdbcRecommendedSqlTypeMappingContext context) {
//|             return TEXT.getJdbcRecommendedSqlType(context);
//| {{/if}}
        }

        @Override
        public <X> X unwrap(SessionJson json, Class<X> type, WrapperOptions options) {
            return json == null ? null : TEXT.unwrap(json.text(sessionOf(options)), type, options);
        }

        @Override
        public <X> SessionJson wrap(X stored, WrapperOptions options) {
            String text = TEXT.wrap(stored, options);
            return text == null ? null : new SessionJson() {
                @Override
                String text(SharedSessionContractImplementor session) {
                    return text;
                }

                @Override
                Object value(HibernateJsonColumn column) {
                    return column.read(text, new JsonReferences.ById(sessionOf(options)));
                }
            };
        }
//| {{#unless registersJavaTypes}}
//|
//|         @Override
//|         public SessionJson fromString(String text) {
//|             throw new UnsupportedOperationException("JSON that refers to entities needs a session");
//|         }
//| {{/unless}}

        private static SharedSessionContractImplementor sessionOf(WrapperOptions options) {
//| {{#if registersJavaTypes}}
            return options.getSession();
//| {{else}}
//|             return (SharedSessionContractImplementor) options;
//| {{/if}}
        }
    }
}
