<?xml version="1.0" encoding="UTF-8"?>
<protocol name="mullion_shell_v1">
  <description summary="the browser's orders to the compositor">
    Private to Mullion: the shell and the browser are built and shipped together. The shell is
    mechanism only. It offers this global to the browser's process alone.

    Coordinates are real pixels from the top left corner of the screen, as it stands after its
    rotation. A "fine" number is an int with 16 bits of fraction.

    Requests that take a serial are answered by "done" with that serial. A wl_callback would do the
    same, but the JavaScript client never reuses an object id, so each would cost the compositor
    memory for good. Of settle, sync_input, await_release and capture, only one each may wait at a time.
  </description>

  <interface name="mullion_shell_v1" version="1">
    <enum name="error">
      <entry name="already_bound" value="0" summary="the shell takes orders from one client"/>
      <entry name="busy" value="1" summary="an earlier request of this kind is still waiting"/>
    </enum>

    <request name="get_window">
      <description summary="make a place for a window">
        The place is filled by whichever top-level surface has the token, now or later. The
        browser's have it as their title, and other programs' get it in the "program" event. A
        surface without a place is never shown.
      </description>
      <arg name="id" type="new_id" interface="mullion_window_v1"/>
      <arg name="token" type="string"/>
    </request>

    <request name="clear_focus">
      <description summary="give the keys to no window; double-buffered"/>
    </request>

    <request name="define_animation">
      <description summary="an animation for the set requests that follow">
        It starts with the next commit, and is answered by animation_done.
      </description>
      <arg name="serial" type="uint"/>
      <arg name="duration_ms" type="uint"/>
      <arg name="curve" type="array" summary="pairs of floats, joined by lines: time from 0 to 1, and progress"/>
    </request>

    <request name="set_screen">
      <description summary="turn, frame and magnify the screen; double-buffered">
        Windows and the cursor keep to the rectangle, which is the whole screen if it is empty. The
        magnification is around the cursor.
      </description>
      <arg name="quarter_turns" type="uint" summary="clockwise"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
      <arg name="magnification" type="int" summary="fine"/>
    </request>

    <request name="prepare">
      <description summary="the next commit is waiting for windows to draw">
        Other programs are offered their pending sizes now. The screen keeps its last frame until
        that commit: for hold_ms at most, or a fifth of it while an animation is running. After
        that, a surface of the browser's that has its next size is stretched to its present one.
      </description>
      <arg name="hold_ms" type="uint"/>
    </request>

    <request name="commit">
      <description summary="apply all double-buffered state at once"/>
      <arg name="serial" type="uint"/>
    </request>

    <request name="settle">
      <description summary="wait until all that was committed has been composed">
        Weston finds the surface under the cursor in the last composed frame, so this must come
        between a commit and injected input that depends on it. A cursor event precedes the answer.
      </description>
      <arg name="serial" type="uint"/>
    </request>

    <request name="set_cursor_enabled">
      <description summary="show the cursor, or hide it and ignore every mouse"/>
      <arg name="enabled" type="uint"/>
    </request>

    <request name="move_cursor">
      <arg name="x" type="fixed"/>
      <arg name="y" type="fixed"/>
    </request>

    <request name="place_cursor">
      <description summary="move the cursor, also a disabled one, and do not show it; double-buffered"/>
      <arg name="x" type="fixed"/>
      <arg name="y" type="fixed"/>
    </request>

    <request name="click">
      <description summary="press and release the left button where the cursor is"/>
    </request>

    <request name="scroll">
      <description summary="turn the wheel where the cursor is, in wl_pointer.axis units"/>
      <arg name="horizontal" type="fixed"/>
      <arg name="vertical" type="fixed"/>
    </request>

    <request name="sync_input">
      <description summary="wait until Chromium has read the input sent so far">
        Chromium has a Wayland connection of its own, so the answer to a request on this one says
        nothing of it. The shell pings it, and answers on the pong.
      </description>
      <arg name="serial" type="uint"/>
    </request>

    <request name="await_release">
      <description summary="wait until no mouse button is down"/>
      <arg name="serial" type="uint"/>
    </request>

    <request name="reset_idle">
      <description summary="send an idle event after this long without input; 0 for never">
        The time starts anew with this request, and with any input from a real device.
      </description>
      <arg name="milliseconds" type="uint"/>
    </request>

    <request name="send_key">
      <description summary="press or release a key in the window that has the keys">
        If the keymap lacks the keysym, that client gets one that has it, for this event alone.
      </description>
      <arg name="keysym" type="string" summary="its XKB name"/>
      <arg name="code" type="uint" summary="its evdev code, or 0 for wherever the keymap has it"/>
      <arg name="modifiers" type="uint" summary="XKB's core mask"/>
      <arg name="pressed" type="uint"/>
    </request>

    <request name="watch_programs">
      <description summary="list other programs' windows once, as soon as any has changed">
        The answer is a "program" event for each of the oldest 64, then "programs_listed". Since
        nothing is sent unasked, no program can make the shell overrun this connection.
      </description>
    </request>

    <request name="divert_keys">
      <description summary="report these keys of real devices, and give them to no window">
        A key that is down meanwhile goes up where it went down.
      </description>
      <arg name="codes" type="array" summary="evdev codes, 32 bits each"/>
    </request>

    <request name="set_keyboard_layout">
      <description summary="use this XKB layout for real keyboards, not the backend's"/>
      <arg name="serial" type="uint"/>
      <arg name="layout" type="string"/>
    </request>

    <request name="capture">
      <description summary="write the next composed frame to a file, upright">
        The file holds the width, the height and the frame's number, 32 bits each in the host's byte
        order, then the rows from the top, four bytes a pixel in the order R, G, B, A.
      </description>
      <arg name="serial" type="uint"/>
      <arg name="path" type="string"/>
    </request>

    <request name="count_frames">
      <description summary="send a frame_count event"/>
    </request>

    <request name="await_frame">
      <description summary="wait until a later frame than this one has been composed"/>
      <arg name="serial" type="uint"/>
      <arg name="number" type="uint"/>
    </request>

    <request name="end_splash">
      <description summary="take away the picture that has covered the screen since the start"/>
    </request>

    <event name="done">
      <arg name="serial" type="uint"/>
      <arg name="failure" type="string" summary="the cause, or empty on success"/>
    </event>

    <event name="frame_count">
      <arg name="count" type="uint" summary="the frames composed so far, and so the last one's number"/>
    </event>

    <event name="animation_done">
      <description summary="its end has been composed, or nothing goes by it any more"/>
      <arg name="serial" type="uint"/>
    </event>

    <event name="screen">
      <description summary="the screen's size before its rotation, on binding and on each change">
        While none is connected it is the last one's, or the launcher's --size.
      </description>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
      <arg name="connected" type="uint"/>
    </event>

    <event name="cursor">
      <arg name="x" type="fixed"/>
      <arg name="y" type="fixed"/>
      <arg name="shown" type="uint"/>
    </event>

    <event name="key">
      <description summary="a diverted key went down or up"/>
      <arg name="code" type="uint"/>
      <arg name="pressed" type="uint"/>
    </event>

    <event name="idle"/>

    <event name="program">
      <description summary="another program's top-level surface that has content"/>
      <arg name="token" type="string"/>
      <arg name="parent" type="string" summary="the token of the window whose dialog it is, or empty"/>
      <arg name="pid" type="int"/>
      <arg name="app_id" type="string"/>
      <arg name="title" type="string"/>
      <arg name="width" type="int" summary="as it has drawn itself"/>
      <arg name="height" type="int"/>
      <arg name="asks_full_screen" type="uint" summary="what its last request was for"/>
      <arg name="full_screen_requests" type="uint" summary="how many it has made, either way"/>
      <arg name="responsive" type="uint" summary="0 while a ping has waited for over 4 s"/>
    </event>

    <event name="programs_listed"/>
  </interface>

  <interface name="mullion_window_v1" version="1">
    <description summary="a place on the screen">
      A window has a frame, which can be animated, and its surface fills an area of that. The requests
      from set to focus, but for close, are double-buffered. A new window's properties are all 0.
    </description>

    <enum name="property">
      <entry name="x" value="0"/>
      <entry name="y" value="1"/>
      <entry name="width" value="2" summary="on its way, it stretches the area"/>
      <entry name="height" value="3"/>
      <entry name="scale" value="4" summary="from the top left corner"/>
      <entry name="opacity" value="5" summary="0 to 255; at 0 it is not composed, and clicks pass through"/>
      <entry name="shown" value="6" summary="0 or 1; on its way, it counts as 1"/>
    </enum>

    <request name="destroy" type="destructor"/>

    <request name="set">
      <description summary="change a property, at once or from its value at the commit"/>
      <arg name="property" type="uint" enum="property"/>
      <arg name="value" type="int" summary="fine"/>
      <arg name="animated" type="uint" summary="whether it goes by the animation defined last"/>
    </request>

    <request name="set_leader">
      <description summary="go by another window's frame, and fade with it"/>
      <arg name="token" type="string" summary="that window's, or empty for none"/>
    </request>

    <request name="set_area">
      <description summary="place the surface, from the frame's corner">
        A surface of the browser's that is larger is cropped. Another program is asked to take the
        size, and what it draws is scaled to fit and centred.
      </description>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </request>

    <request name="set_clip">
      <description summary="show another program in only this part of the frame; empty for all"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </request>

    <request name="set_full_screen">
      <description summary="whether another program is told that its window is full screen"/>
      <arg name="enabled" type="uint"/>
    </request>

    <request name="close">
      <description summary="ask another program to close it, or disconnect one that cannot be asked"/>
    </request>

    <request name="set_rank">
      <description summary="a window of a higher rank lies above one of a lower rank"/>
      <arg name="rank" type="int"/>
    </request>

    <request name="set_focus_on_press">
      <description summary="whether a click or a touch gives it the keys, ahead of the press"/>
      <arg name="enabled" type="uint"/>
    </request>

    <request name="focus">
      <description summary="give it the keys"/>
    </request>

    <request name="set_opaque">
      <description summary="whether every pixel of the browser's surface is opaque">
        Weston then skips blending it, and what lies beneath. A surface of the browser's that is
        wholly covered draws twice a second at most.
      </description>
      <arg name="opaque" type="uint"/>
    </request>

    <request name="mark_blank">
      <description summary="its surface has nothing to show yet">
        Showing it is then not worth a frame, which its first real one would have to wait behind.
        So it stays unseen until it draws after expect_content, or a settle request comes, for 100 ms
        at most.
      </description>
    </request>

    <request name="expect_content">
      <description summary="what a blank surface draws from now on is worth showing"/>
    </request>

    <event name="drawn">
      <description summary="the browser's surface has content of a new size; 0 once it has gone"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </event>

    <event name="pressed">
      <description summary="a button or a finger went down on the window or one of its popups"/>
      <arg name="x" type="fixed" summary="the cursor, in the window's own pixels"/>
      <arg name="y" type="fixed"/>
    </event>

    <event name="withdrawn">
      <description summary="another program has destroyed or emptied its surface">
        It comes before the list that lacks the surface. It does not come if the surface goes because
        its program was disconnected.
      </description>
    </event>
  </interface>
</protocol>
