<!DOCTYPE hibernate-mapping PUBLIC "-//Hibernate/Hibernate Mapping DTD 3.0//EN" "http://www.hibernate.org/dtd/hibernate-mapping-3.0.dtd">
<hibernate-mapping package="m" default-access="field">
  <class name="Shop" table="T_SHOP">
    <id name="id" column="SHOP_NO">
      <generator class="sequence"><param name="sequence_name">SHOPS</param><param name="increment_size">10</param></generator>
    </id>
    <version name="version"/>
    <property name="code" length="12" not-null="true" unique="true"/>
    <property name="open" column="IS_OPEN" type="yes_no"/>
    <component name="address"><property name="street" index="BY_STREET"/><property name="town" length="40"/></component>
    <many-to-one name="parent" column="PARENT_NO"/>
    <one-to-one name="licence" cascade="all"/>
    <set name="clerks" inverse="true" cascade="all-delete-orphan"><key column="SHOP_NO"/><one-to-many class="Clerk"/></set>
    <list name="mottos" table="T_MOTTO"><key column="SHOP_NO"/><list-index column="POS"/><element type="string" column="TXT"/></list>
    <map name="desks" table="T_DESK">
      <key column="SHOP_NO"/><map-key type="string" column="DESK"/><many-to-many class="Clerk" column="CLERK_NO"/>
    </map>
    <join table="T_SHOP_NAME" optional="true"><key column="SHOP_NO"/><property name="name"/></join>
  </class>
  <class name="Clerk" table="T_CLERK">
    <id name="id"><generator class="identity"/></id>
    <property name="name"/>
    <many-to-one name="shop" column="SHOP_NO"/>
    <joined-subclass name="Manager" table="T_MANAGER"><key column="CLERK_NO"/><property name="since" type="date"/></joined-subclass>
  </class>
  <class name="Licence" table="T_LICENCE">
    <id name="id"><generator class="foreign"><param name="property">shop</param></generator></id>
    <property name="text"/>
    <one-to-one name="shop" constrained="true"/>
  </class>
  <query name="open shops">from Shop where open = true</query>
</hibernate-mapping>
