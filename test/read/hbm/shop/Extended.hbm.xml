<!DOCTYPE hibernate-mapping PUBLIC "-//Hibernate/Hibernate Mapping DTD 3.0//EN" "http://www.hibernate.org/dtd/hibernate-mapping-3.0.dtd">
<hibernate-mapping package="m" default-access="field">
  <filter-def name="named" condition="name is not null"/>
  <class name="Shop" table="T_SHOP" where="code is not null">
    <cache usage="read-write"/>
    <id name="id"><generator class="increment"/></id>
    <natural-id><property name="code"/></natural-id>
    <version name="version"/>
    <property name="name"><column name="name" default="'none'"/></property>
    <property name="loudName" formula="upper(name)"/>
    <property name="metres"><column name="cm" read="cm / 100" write="? * 100"/></property>
    <property name="visits" optimistic-lock="false"/>
    <many-to-one name="parent" fetch="join" lazy="false"/>
    <many-to-one name="twin" not-found="ignore"/>
    <set name="clerks" inverse="true" batch-size="7" where="name is not null">
      <key column="shop"/><one-to-many class="Clerk"/><filter name="named"/>
    </set>
    <list name="mottos" table="T_MOTTO"><key column="shop"/><list-index column="POS" base="1"/><element type="string"/></list>
    <set name="brands" table="T_BRAND" sort="m.ByLength"><key column="shop"/><element type="string" not-null="true"/></set>
    <sql-delete>update T_SHOP set code = null where id = ? and version = ?</sql-delete>
    <filter name="named"/>
  </class>
  <class name="Clerk" table="T_CLERK">
    <id name="id"><generator class="native"/></id>
    <property name="name"/>
    <many-to-one name="shop"/>
  </class>
</hibernate-mapping>
