type: m.room.message
event_id: $greeting
room_id: "!garden:example.org"
sender: "@bob:example.com"
origin_server_ts: 1767614400000
content:
  msgtype: m.text
  body: Morning, Alice
  m.mentions:
    user_ids: ["@alice:example.org"]
