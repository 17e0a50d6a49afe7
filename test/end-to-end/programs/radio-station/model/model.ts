export interface Listener {
  id: number;
  likedShows: Show[];
}

export interface Show {
  id: number;
  title: string;
  listener?: Listener;
  station?: Station;
  hosts: Host[];
}

export interface Station {
  id: number;
  shows: Show[];
}

export interface Host {
  id: number;
  name: string;
  shows: Show[];
}
