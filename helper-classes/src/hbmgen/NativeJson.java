package hbmgen;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.CallableStatement;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hibernate.annotations.JavaTypeRegistration;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.H2Dialect;
import org.hibernate.dialect.OracleDialect;
import org.hibernate.dialect.PostgreSQLDialect;
import org.hibernate.dialect.SQLServerDialect;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.descriptor.ValueBinder;
import org.hibernate.type.descriptor.ValueExtractor;
import org.hibernate.type.descriptor.WrapperOptions;
import org.hibernate.type.descriptor.java.AbstractClassJavaType;
import org.hibernate.type.descriptor.java.JavaType;
import org.hibernate.type.descriptor.jdbc.JdbcType;
import org.hibernate.type.descriptor.jdbc.JdbcTypeIndicators;

/**
 * JSON on its way between a converter and a column of the database's own JSON type. orm.xml cannot name a JDBC type,
 * but Hibernate asks the descriptor of what a converter stores for one.
 */
public final class NativeJson {
    private static final Pattern STRING_OR_EXPONENT = Pattern.compile("\"[^\"\\\\]*+(?:\\\\.[^\"\\\\]*+)*+\"|(\\d\\.\\d+E\\d+)");

    private final String text;

    NativeJson(String text) {
        this.text = text;
    }

    @Override
    public String toString() {
        return text;
    }

    /** Hibernate has no JSON type for SQL Server. */
    static int typeCodeOn(Dialect dialect) {
        return dialect instanceof SQLServerDialect ? SqlTypes.LONG32VARCHAR : SqlTypes.JSON;
    }

    static void bind(PreparedStatement statement, NativeJson json, int position, WrapperOptions options) throws SQLException {
        Dialect dialect = options.getDialect();
        if (dialect instanceof PostgreSQLDialect) {
            statement.setObject(position, json == null ? null : withFractions(json.text), Types.OTHER);
        } else if (takesBytes(dialect)) {
            statement.setBytes(position, json == null ? null : json.text.getBytes(StandardCharsets.UTF_8));
        } else {
            statement.setString(position, json == null ? null : json.text);
        }
    }

    static NativeJson read(ResultSet row, int position, WrapperOptions options) throws SQLException {
        if (takesBytes(options.getDialect())) {
            byte[] bytes = row.getBytes(position);
            return bytes == null ? null : new NativeJson(new String(bytes, StandardCharsets.UTF_8));
        }
        String text = row.getString(position);
        return text == null ? null : new NativeJson(text);
    }

    private static boolean takesBytes(Dialect dialect) {
        return dialect instanceof H2Dialect || dialect instanceof OracleDialect;
    }

    /** jsonb would give 1.0E7 back as 10000000, which is no Double. */
    private static String withFractions(String json) {
        return STRING_OR_EXPONENT.matcher(json).replaceAll(found -> {
            if (found.group(1) == null) {
                return Matcher.quoteReplacement(found.group());
            }
            BigDecimal number = new BigDecimal(found.group(1));
            return number.setScale(Math.max(number.scale(), 1)).toPlainString();
        });
    }

    /** orm.xml lists it, so that Hibernate reads its annotation. */
    @JavaTypeRegistration(javaType = NativeJson.class, descriptorClass = Descriptor.class)
//| {{#if hasSessionJson}}
//|     @JavaTypeRegistration(javaType = SessionJson.class, descriptorClass = SessionJson.Descriptor.class)
//| {{/if}}
    public static class Registration {}

    @SuppressWarnings("serial")
    public static final class Descriptor extends AbstractClassJavaType<NativeJson> {
        public Descriptor() {
            super(NativeJson.class);
        }

        @Override
        public JdbcType getRecommendedJdbcType(JdbcTypeIndicators indicators) {
            return new Column(typeCodeOn(indicators.getDialect()));
        }

        @Override
        public <X> X unwrap(NativeJson json, Class<X> type, WrapperOptions options) {
            return type.cast(json);
        }

        @Override
        public <X> NativeJson wrap(X json, WrapperOptions options) {
            return (NativeJson) json;
        }
    }

    @SuppressWarnings("serial")
    private static final class Column implements JdbcType {
        private final int typeCode;

        Column(int typeCode) {
            this.typeCode = typeCode;
        }

        @Override
        public int getJdbcTypeCode() {
            return typeCode == SqlTypes.JSON ? Types.OTHER : Types.VARCHAR;
        }

        @Override
        public int getDefaultSqlTypeCode() {
            return typeCode;
        }

        @Override
        public <X> ValueBinder<X> getBinder(JavaType<X> javaType) {
            return new ValueBinder<X>() {
                @Override
                public void bind(PreparedStatement statement, X json, int position, WrapperOptions options) throws SQLException {
                    NativeJson.bind(statement, (NativeJson) json, position, options);
                }

                @Override
                public void bind(CallableStatement statement, X json, String name, WrapperOptions options) throws SQLException {
                    statement.setString(name, json == null ? null : json.toString());
                }
            };
        }

        @Override
        public <X> ValueExtractor<X> getExtractor(JavaType<X> javaType) {
            return new ValueExtractor<X>() {
                @Override
                public X extract(ResultSet row, int position, WrapperOptions options) throws SQLException {
                    return javaType.wrap(read(row, position, options), options);
                }

                @Override
                public X extract(CallableStatement statement, int position, WrapperOptions options) throws SQLException {
                    return wrap(statement.getString(position), options);
                }

                @Override
                public X extract(CallableStatement statement, String name, WrapperOptions options) throws SQLException {
                    return wrap(statement.getString(name), options);
                }

                private X wrap(String text, WrapperOptions options) {
                    return text == null ? null : javaType.wrap(new NativeJson(text), options);
                }
            };
        }
    }
}
