<?xml version="1.0"?>
<!DOCTYPE hibernate-mapping PUBLIC "-//Hibernate/Hibernate Mapping DTD 3.0//EN"
  "http://www.hibernate.org/dtd/hibernate-mapping-3.0.dtd">
<hibernate-mapping package="zoo" default-access="field">
  <class name="Keeper" table="T_KEEPER">
    <id name="id" column="KEEPER_NO"><generator class="identity"/></id>
    <property name="name" column="FULL_NAME" length="60" not-null="true"/>
    <set name="animals" inverse="true" cascade="all">
      <key column="KEEPER_NO"/>
      <one-to-many class="Animal"/>
    </set>
  </class>
  <class name="Animal" table="T_ANIMAL">
    <id name="id" column="ANIMAL_NO"><generator class="identity"/></id>
    <property name="species" length="40" index="BY_SPECIES"/>
    <property name="tame" type="yes_no"/>
    <many-to-one name="keeper" column="KEEPER_NO"/>
  </class>
</hibernate-mapping>
