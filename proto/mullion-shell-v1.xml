<?xml version="1.0" encoding="UTF-8"?>
<protocol name="mullion_shell_v1">
  <description summary="how Mullion's main process controls the compositor">
    This protocol is private to Mullion: the shell and the browser are built and shipped together.
    "The browser" is Electron's main process, and a "program" is any other Wayland client. The
    shell is mechanism only. It offers this global to the browser alone.

    Coordinates are real pixels from the top left corner of the screen, as it stands after its
    rotation. A 16.16 number is an int with 16 bits of fraction.

    Requests that take a serial are answered by "done" with that serial. A wl_callback would do the
    same, but the JavaScript client never reuses an object id, so each would cost the compositor
    memory for good. Only one each of await_hold, settle, sync_input, await_release, await_frame and
    capture may be pending at a time.
  </description>

  <interface name="mullion_shell_v1" version="1">
    <enum name="error">
      <entry name="already_bound" value="0" summary="the shell accepts one client only"/>
      <entry name="busy" value="1" summary="an earlier request of this kind is still waiting"/>
    </enum>

    <enum name="power">
      <entry name="on" value="0"/>
      <entry name="black" value="1" summary="the display stays powered"/>
      <entry name="down" value="2" summary="as black, for an output that cannot be powered down"/>
    </enum>

    <enum name="cover">
      <entry name="splash" value="0"/>
      <entry name="kept_picture" value="1" summary="real devices reach no window meanwhile"/>
      <entry name="last_frame" value="2" summary="as kept_picture, and nothing is composed"/>
    </enum>

    <request name="get_window">
      <description summary="create a shell window">
        The shell attaches whichever toplevel has the token to the window, now or later. A toplevel
        of the browser's has its token as its title. Another program's token comes in the "program"
        event. A toplevel without a shell window is never shown.
      </description>
      <arg name="id" type="new_id" interface="mullion_window_v1"/>
      <arg name="token" type="string"/>
    </request>

    <request name="clear_focus">
      <description summary="take the keyboard focus from every window; double-buffered"/>
    </request>

    <request name="define_animation">
      <description summary="an animation for the set requests that follow">
        The animation starts with the next commit, and is answered by animation_done.
      </description>
      <arg name="serial" type="uint"/>
      <arg name="duration_ms" type="uint"/>
      <arg name="curve" type="array" summary="pairs of floats, joined by lines: time from 0 to 1, and progress"/>
    </request>

    <request name="set_screen">
      <description summary="rotate, crop and magnify the screen; double-buffered">
        Windows and the cursor are confined to the rectangle. An empty rectangle means the whole
        screen. The magnification is centred on the cursor.
      </description>
      <arg name="quarter_turns" type="uint" summary="clockwise"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
      <arg name="magnification" type="int" summary="16.16"/>
    </request>

    <request name="prepare">
      <description summary="the next commit is waiting for windows to draw">
        Other programs are offered their pending sizes now. The screen keeps its last frame until
        that commit: for hold_ms at most, or a fifth of it while an animation is running. After
        that, a surface of the browser's that has its next size is stretched to its present one.
      </description>
      <arg name="hold_ms" type="uint"/>
    </request>

    <request name="await_hold">
      <description summary="wait until windows can be resized unseen, after prepare">
        A hardware plane holds its buffer for as long as it shows it, and Chromium draws nothing
        more until it has that buffer back. So where planes may be in use, a hold begins with one
        frame that is composed without them, and other programs get their sizes after it. Elsewhere
        the answer comes at once.
      </description>
      <arg name="serial" type="uint"/>
    </request>

    <request name="commit">
      <description summary="apply all double-buffered state at once"/>
      <arg name="serial" type="uint"/>
    </request>

    <request name="settle">
      <description summary="wait until all that was committed has been composed">
        Weston finds the surface under the cursor in the last composed frame, so this request must
        come between a commit and injected input that depends on it.
        A cursor event precedes the answer.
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

    <request name="warp_cursor">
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
        Chromium has a Wayland connection of its own, so the answer to a request on this one does
        not show what Chromium has read. The shell pings Chromium, and answers on the pong.
      </description>
      <arg name="serial" type="uint"/>
    </request>

    <request name="await_release">
      <description summary="wait until no mouse button is down"/>
      <arg name="serial" type="uint"/>
    </request>

    <request name="send_key">
      <description summary="press or release a key in the focused window">
        If the keymap lacks the keysym, the focused client gets a keymap that has it, for this event alone.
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
        The release of a key that is down already goes to whoever got its press.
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

    <request name="uncover">
      <description summary="show the windows, in place of what the covered event has named"/>
    </request>

    <request name="hold_last_frame">
      <description summary="keep the screen as it is, for the next browser to uncover">
        The shell does this by itself when either of the browser's connections ends. The hold ends
        after 30 s, when the screen goes off or is replaced, and when a capture has waited for 3 s.
      </description>
    </request>

    <request name="hold_button">
      <description summary="press or release the left button where the cursor is">
        The shell releases it when the cursor is disabled or the browser goes.
      </description>
      <arg name="held" type="uint"/>
    </request>

    <request name="enlarge_cursor">
      <description summary="draw a large arrow in place of any client's cursor">
        With 0, the cursor is again as it was before: hidden, if it was. So it is when the cursor is
        disabled or the browser goes.
      </description>
      <arg name="height" type="uint" summary="512 at most"/>
    </request>

    <request name="get_repaint_state">
      <description summary="send a repaint_state event"/>
    </request>

    <request name="set_power">
      <description summary="turn the screen on or off, and dim it; double-buffered">
        While the screen is off, nothing is composed and a capture is black. Real devices then reach
        no window, but diverted keys are still reported.
      </description>
      <arg name="power" type="uint" enum="power"/>
      <arg name="dimming" type="int" summary="16.16; from 0 for none, to 1 for black"/>
    </request>

    <request name="set_mode">
      <description summary="change to a mode of the modes event">
        A screen event follows, whether the screen has taken the mode or not.
      </description>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
      <arg name="millihertz" type="int"/>
    </request>

    <request name="set_touch_calibration">
      <description summary="correct every touch by a matrix as libinput's"/>
      <arg name="matrix" type="array" summary="six floats"/>
    </request>

    <request name="divert_touches">
      <description summary="report new touches, and give them to no window, until the browser goes">
        To enable it fails if there is no touch screen.
      </description>
      <arg name="serial" type="uint"/>
      <arg name="enabled" type="uint"/>
    </request>

    <request name="ping_focused">
      <description summary="ping the client that has the keyboard's focus">
        It fails if that client has not answered its last ping, and so has not read the keys before it.
      </description>
      <arg name="serial" type="uint"/>
    </request>

    <event name="done">
      <arg name="serial" type="uint"/>
      <arg name="failure" type="string" summary="the cause, or empty on success"/>
    </event>

    <event name="frame_count">
      <arg name="count" type="uint" summary="the frames composed so far, and so the last one's number"/>
    </event>

    <event name="animation_done">
      <description summary="the animation's end has been composed, or no property uses it any more"/>
      <arg name="serial" type="uint"/>
    </event>

    <event name="screen">
      <description summary="the screen's size before its rotation, on binding and on each change">
        While no screen is connected, the size is the last screen's or the launcher's --size.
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

    <event name="input">
      <description summary="a real device has been used">
        It comes at once, and then at most every 100 ms. The last input is always followed by one.
      </description>
    </event>

    <event name="program">
      <description summary="another program's top-level surface that has content"/>
      <arg name="token" type="string"/>
      <arg name="parent" type="string" summary="the token of the window whose dialog it is, or empty"/>
      <arg name="pid" type="int"/>
      <arg name="app_id" type="string"/>
      <arg name="title" type="string"/>
      <arg name="width" type="int" summary="the size that the program has drawn"/>
      <arg name="height" type="int"/>
      <arg name="asks_full_screen" type="uint" summary="whether the program's last request was for full screen"/>
      <arg name="full_screen_requests" type="uint" summary="how often the program has asked to enter or leave full screen"/>
      <arg name="responsive" type="uint" summary="0 while a ping has waited for over 4 s"/>
    </event>

    <event name="programs_listed"/>

    <event name="repaint_state">
      <description summary="whether Weston's repaint loop is under way">
        The loop is stuck if it stays under way while the count stays the same.
      </description>
      <arg name="count" type="uint" summary="as in frame_count"/>
      <arg name="under_way" type="uint" summary="0 with nothing to compose, with no screen, during a hold, or while the console is switched away"/>
    </event>

    <event name="check_drawn">
      <description summary="the check window has committed a buffer">
        The check window is the browser's toplevel with the title "mullion-check". It has no shell
        window, so Weston composes nothing for it. The shell answers its frame callbacks at once.
      </description>
    </event>

    <event name="weston_version">
      <description summary="the version of the running Weston, on binding"/>
      <arg name="major" type="int"/>
      <arg name="minor" type="int"/>
      <arg name="micro" type="int"/>
    </event>

    <event name="covered">
      <description summary="the screen shows something in place of the windows, on binding"/>
      <arg name="cover" type="uint" enum="cover"/>
    </event>

    <event name="modes">
      <description summary="the screen's modes, before each screen event">
        The first is the current mode, the second the preferred one, and then come all of them.
      </description>
      <arg name="modes" type="array" summary="each is three ints: width, height and millihertz"/>
    </event>

    <event name="press_dropped">
      <description summary="a key, a button or a finger went down while the screen is off"/>
    </event>

    <event name="touch">
      <description summary="a diverted finger went down, before any rotation and calibration"/>
      <arg name="x" type="int" summary="16.16; a fraction of the panel's width"/>
      <arg name="y" type="int"/>
    </event>
  </interface>

  <interface name="mullion_window_v1" version="1">
    <description summary="a shell window, which says where and how a toplevel is shown">
      A window has bounds, which can be animated, and its surface fills an area of those bounds. The
      requests from set to focus are double-buffered, except close. A new window's properties are 0.
    </description>

    <enum name="property">
      <entry name="x" value="0"/>
      <entry name="y" value="1"/>
      <entry name="width" value="2" summary="while it is animated, the area is stretched"/>
      <entry name="height" value="3"/>
      <entry name="scale" value="4" summary="from the top left corner"/>
      <entry name="opacity" value="5" summary="0 to 255; at 0 the window is not composed, and clicks pass through"/>
      <entry name="shown" value="6" summary="0 or 1; while it is animated, it counts as 1"/>
      <entry name="click_through" value="7" summary="with 1, the surface takes no click or touch from its next buffer on, for good"/>
    </enum>

    <request name="destroy" type="destructor"/>

    <request name="set">
      <description summary="change a property, at once or from its value at the commit"/>
      <arg name="property" type="uint" enum="property"/>
      <arg name="value" type="int" summary="16.16"/>
      <arg name="animated" type="uint" summary="whether the change uses the animation defined last"/>
    </request>

    <request name="set_parent">
      <description summary="use another window's bounds, and fade with that window"/>
      <arg name="token" type="string" summary="the parent's token, or empty for none"/>
    </request>

    <request name="set_area">
      <description summary="position the surface, relative to the corner of the bounds">
        A surface of the browser's that is larger is cropped. Another program is asked to take the
        size, and what it draws is scaled to fit and centred.
      </description>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </request>

    <request name="set_clip">
      <description summary="show another program in only this part of the bounds; empty for all"/>
      <arg name="x" type="int"/>
      <arg name="y" type="int"/>
      <arg name="width" type="int"/>
      <arg name="height" type="int"/>
    </request>

    <request name="set_full_screen">
      <description summary="whether another program is configured as full screen"/>
      <arg name="enabled" type="uint"/>
    </request>

    <request name="close">
      <description summary="ask another program to close its toplevel, or disconnect one that cannot be asked"/>
    </request>

    <request name="set_rank">
      <description summary="a window of a higher rank lies above one of a lower rank"/>
      <arg name="rank" type="int"/>
    </request>

    <request name="set_focus_on_press">
      <description summary="whether a click or a touch focuses the window, ahead of the press"/>
      <arg name="enabled" type="uint"/>
    </request>

    <request name="focus">
      <description summary="give the window the keyboard focus"/>
    </request>

    <request name="set_opaque">
      <description summary="whether every pixel of the browser's surface is opaque">
        Weston then skips blending the surface, and drawing what lies beneath. A surface of the
        browser's that is wholly occluded draws twice a second at most.
      </description>
      <arg name="opaque" type="uint"/>
    </request>

    <request name="mark_blank">
      <description summary="the window's surface has nothing to show yet">
        Composing a blank surface would only delay its first real frame. So the window stays hidden
        until it draws after expect_content, or a settle request comes, for 100 ms at most.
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
        This event precedes the list that lacks the surface. It is not sent if the surface goes
        because its program was disconnected.
      </description>
    </event>
  </interface>
</protocol>
