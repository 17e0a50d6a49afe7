package com.example.harbour.model;

import java.io.Serializable;
import java.util.Objects;

public class Berth {
    public static class Key implements Serializable {
        public String pier;
        public int place;

        protected Key() {}

        public Key(String pier, int place) {
            this.pier = pier;
            this.place = place;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Key key && Objects.equals(pier, key.pier) && place == key.place;
        }

        @Override
        public int hashCode() {
            return Objects.hash(pier, place);
        }
    }

    public Key id;
    public Boat boat;
}
